package org.prepago.tools.cli.token.check;

import java.util.Locale;
import java.util.regex.Pattern;

/** What a column is for, and the words in its heading that say so. */
public enum Role {
    TOKEN(
            "tokens?|pin|sts|voucher|code|codigo|ficha|jeton",
            "type|kind|tipo|id|tid|group|tariff|meter|medidor|vendor|customer|cliente"),
    KWH(
            "[km]?wh|units?|unidades|energy|energia|quantity|qty|cantidad",
            "price|precio|rate|tariff|tarifa|cost|costo|charge|per|por|balance|saldo|remaining|.*/ ?kwh"),
    METER(
            "meter|meterno|meternumber|medidor|contador|compteur|msno|drn|pan",
            "type|tipo|name|model|modelo|make|brand|marca|reading|lectura|status|address|location|owner"),
    DATE("date|datetime|time|timestamp|issued|at|fecha|datum", "expiry|due"),
    MONEY("(?!)", "(?!)");

    private final Pattern names;
    private final Pattern unless;

    Role(String names, String unless) {
        this.names = Pattern.compile("\\b(" + names + ")\\b");
        this.unless = Pattern.compile("\\b(" + unless + ")\\b");
    }

    boolean isNamedBy(String heading) {
        return names.matcher(heading).find() && !unless.matcher(heading).find();
    }

    public String word() {
        return name().toLowerCase(Locale.ROOT);
    }

    String option() {
        return "--" + word() + "-column";
    }
}
