/* Counts "she" and "he", even where one lies inside the other. */
%%
she    { count(yytext); REJECT; }
he     { count(yytext); REJECT; }
.|\n   ;
