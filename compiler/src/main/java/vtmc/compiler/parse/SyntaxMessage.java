package vtmc.compiler.parse;

import org.antlr.v4.runtime.Token;

/** What is said about a syntax error, and the token that the carets mark. */
record SyntaxMessage(Token place, String message, String advice) {}
