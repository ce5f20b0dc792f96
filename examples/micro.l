/* MICRO, the small language of compiler courses. */
digit   [0-9]
letter  [a-zA-Z]

%%
[ \t\r\n]+                      ;
"--".*                          ;
begin                           return BEGINN;
end                             return END;
read                            return READ;
write                           return WRITE;
{letter}({letter}|{digit}|_)*   return ID;
{digit}+                        return INTLITERAL;
{digit}+"."{digit}+             return REALLIT;
"("                             return LPAREN;
")"                             return RPAREN;
";"                             return SEMICOLON;
","                             return COMMA;
":="                            return ASSIGNOP;
"+"                             return PLUSOP;
"-"                             return MINUSOP;
