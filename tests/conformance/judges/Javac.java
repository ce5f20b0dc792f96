import com.sun.tools.javac.file.JavacFileManager;
import com.sun.tools.javac.parser.Scanner;
import com.sun.tools.javac.parser.ScannerFactory;
import com.sun.tools.javac.parser.Tokens.TokenKind;
import com.sun.tools.javac.util.Context;
import java.nio.charset.StandardCharsets;
import java.util.StringJoiner;

/** Reads texts divided by NUL. For each, prints a JSON line of javac's tokens as [kind, start, end]. */
class Javac {
  public static void main(String[] args) throws Exception {
    Context context = new Context();
    JavacFileManager.preRegister(context);
    for (String text : new String(System.in.readAllBytes(), StandardCharsets.UTF_8).split("\0")) {
      Scanner scanner = ScannerFactory.instance(context).newScanner(text, false);
      StringJoiner tokens = new StringJoiner(",", "[", "]");
      try {
        do {
          scanner.nextToken();
          var token = scanner.token();
          tokens.add("[\"" + token.kind.name() + "\"," + token.pos + "," + token.endPos + "]");
        } while (scanner.token().kind != TokenKind.EOF);
      } catch (IllegalArgumentException e) {
        // With no source file to name, javac throws this in place of reporting a lexical error.
        tokens.add("[\"ERROR\",0,0]");
      }
      System.out.println(tokens);
    }
  }
}
