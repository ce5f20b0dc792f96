/* Strips the comments from C. Each becomes a space, so that the tokens on its two sides stay apart. */
%option noyywrap
%x COMMENT

continued  \\\r?\n

%%
\"([^"\\\n]|\\.|{continued})*\"   ECHO;
'([^'\\\n]|\\.|{continued})*'     ECHO;
"//"([^\r\n]|{continued})*        printf(" ");
"/*"                              BEGIN(COMMENT);
<COMMENT>"*/"                     { printf(" "); BEGIN(INITIAL); }
<COMMENT>.|\n                     ;
