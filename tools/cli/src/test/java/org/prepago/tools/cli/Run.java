package org.prepago.tools.cli;

import java.io.PrintWriter;
import java.io.StringWriter;
import org.prepago.tools.Prepago;

/** What one command line printed, run in this JVM. */
public record Run(int status, String out, String err) {
    public static Run prepago(String... arguments) {
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        int status = Prepago.run(new PrintWriter(out), new PrintWriter(err), arguments);
        return new Run(status, out.toString(), err.toString());
    }
}
