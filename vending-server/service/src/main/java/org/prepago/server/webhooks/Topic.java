package org.prepago.server.webhooks;

import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.prepago.server.accounts.Language;
import org.prepago.server.store.Refusal;

/** What a webhook can be told of, each with its text for the customer. A name in braces stands for a fact. */
public enum Topic {
    SALE(
            "sale.confirmed",
            "Recarga de {kwh} kWh por {charged} {currency} para el medidor {meter}. Ingrese: {tokens}",
            "{kwh} kWh for {charged} {currency}, for meter {meter}. Enter: {tokens}"),
    REVERSAL(
            "sale.reversed",
            "La recarga {invoice} de {kwh} kWh del medidor {meter} fue anulada. No ingrese esa clave.",
            "Purchase {invoice} of {kwh} kWh for meter {meter} was reversed. Do not enter its token."),
    REVERSED_TOKEN_TAKEN(
            "sale.reversed_token_taken",
            "El medidor {meter} tiene {kwh} kWh de la recarga anulada {invoice}. Consulte en su punto de venta.",
            "Meter {meter} has {kwh} kWh from the reversed purchase {invoice}. Please ask at your point of sale."),
    LOW_CREDIT(
            "meter.low_credit",
            "Al medidor {meter} le queda poco saldo. Recargue pronto para evitar un corte.",
            "Meter {meter} is low on credit. Recharge soon to avoid a cut."),
    CUT(
            "meter.cut",
            "El medidor {meter} ha cortado el servicio. Si no tiene saldo, una recarga lo restablece de inmediato.",
            "Meter {meter} has cut the supply. If it is out of credit, a recharge restores it at once."),
    TAMPER(
            "meter.tamper",
            "El medidor {meter} reporta una posible manipulacion. Llame a su distribuidora.",
            "Meter {meter} reports possible tampering. Please call your utility.");

    private static final Set<String> NUMBERS = Set.of("kwh", "charged");
    private static final Pattern FACT = Pattern.compile("\\{(\\w+)}");

    private final String word;
    private final String spanish;
    private final String english;

    // The texts are plain ASCII, which every gateway sends at 160 characters a message.
    Topic(String word, String spanish, String english) {
        this.word = word;
        this.spanish = spanish;
        this.english = english;
    }

    public static Topic ofWord(String word) {
        for (Topic topic : values()) {
            if (topic.word.equals(word)) return topic;
        }
        throw Refusal.invalid(
                "an event is one of " + Stream.of(values()).map(Topic::word).collect(Collectors.joining(", "))
                        + ", not " + Refusal.quote(word));
    }

    /** The topic of an entry in a meter's log, if it has one. */
    public static Optional<Topic> ofLogCode(String code) {
        return switch (code) {
            case "low-credit", "very-low-credit" -> Optional.of(LOW_CREDIT);
            case "relay-opened" -> Optional.of(CUT);
            case "tamper" -> Optional.of(TAMPER);
            default -> Optional.empty();
        };
    }

    public String word() {
        return word;
    }

    String text(Language language, Map<String, String> facts) {
        return FACT.matcher(language.pick(spanish, english)).replaceAll(name -> {
            String value = facts.getOrDefault(name.group(1), "");
            return Matcher.quoteReplacement(NUMBERS.contains(name.group(1)) ? language.number(value) : value);
        });
    }
}
