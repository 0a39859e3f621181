package org.prepago.meter.console;

import java.util.Locale;
import java.util.regex.Pattern;

/** Shows the characters that a reader cannot see, so that two texts that differ never print alike. */
public final class InvisibleCharacters {
    // Control and format characters, any space but the plain one, and a plain one at either end.
    private static final Pattern INVISIBLE = Pattern.compile("[\\p{C}\\p{Z}&&[^ ]]|^ | \\z");

    private InvisibleCharacters() {}

    public static String spelledOut(String text) {
        return INVISIBLE
                .matcher(text)
                .replaceAll(found ->
                        String.format(Locale.ROOT, "<U+%04X>", found.group().codePointAt(0)));
    }
}
