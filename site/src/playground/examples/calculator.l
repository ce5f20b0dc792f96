%option noyywrap
%x COMMENT

DIGIT   [0-9]
ID      [a-zA-Z_][a-zA-Z0-9_]*

%%

"/*"                    { BEGIN(COMMENT); }
<COMMENT>"*/"           { BEGIN(INITIAL); }
<COMMENT>.|\n           ;

"let"                   { return LET; }
"print"                 { return PRINT; }
{DIGIT}+("."{DIGIT}+)?  { return NUMBER; }
{ID}                    { return NAME; }
[-+*/=();]              { return yytext[0]; }
[ \t\r\n]+              ;

%%
