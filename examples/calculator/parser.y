%{
package main

import "fmt"
%}

%union {
	number float64
}

%token <number> NUMBER
%type <number> expression
%left '+' '-'
%left '*' '/'
%right NEGATION

%%

lines: line | lines '\n' line

line:
|	expression  { fmt.Println($1) }
|	error

expression:
	NUMBER
|	'(' expression ')'             { $$ = $2 }
|	'-' expression %prec NEGATION  { $$ = -$2 }
|	expression '+' expression      { $$ = $1 + $3 }
|	expression '-' expression      { $$ = $1 - $3 }
|	expression '*' expression      { $$ = $1 * $3 }
|	expression '/' expression      { $$ = $1 / $3 }
