package org.prepago.tools.cli.counter.pos;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.List;
import org.prepago.protocol.token.Token;
import org.prepago.tools.cli.counter.desk.Display;

/** A receipt from a purchase's own fields, for when the server's can't be had. */
final class PlainReceipt {
    private final List<String> lines = new ArrayList<>();
    private final boolean spanish;
    private final int width;

    private PlainReceipt(boolean spanish, int width) {
        this.spanish = spanish;
        this.width = width;
    }

    static String of(JsonNode purchase, boolean copy, boolean spanish, int width) {
        PlainReceipt receipt = new PlainReceipt(spanish, width);
        receipt.heading(purchase, copy);
        receipt.figures(purchase);
        receipt.tokens(purchase);
        return String.join("\n", receipt.lines) + "\n";
    }

    private void heading(JsonNode purchase, boolean copy) {
        centre(say("PREPAID ELECTRICITY", "ELECTRICIDAD PREPAGO"));
        if (copy) centre(say("*** COPY ***", "*** COPIA ***"));
        if (purchase.path("status").asText().equals("reversed")) centre(say("*** REVERSED ***", "*** ANULADA ***"));
        pair(say("Invoice", "Factura"), purchase.path("invoice").asText());
        pair(say("Date", "Fecha"), purchase.path("at").asText().replaceFirst("T(\\d\\d:\\d\\d).*", " $1"));
        pair(say("Meter", "Medidor"), purchase.path("meter").asText());
    }

    private void figures(JsonNode purchase) {
        lines.add("-".repeat(width));
        for (JsonNode item : purchase.path("items")) {
            pair(item.path("name").asText().replace('_', ' '), number(item, "amount"));
        }
        pair("Total " + purchase.path("currency").asText(), number(purchase, "charged"));
        pair(say("Change", "Cambio"), number(purchase, "change"));
        lines.add("-".repeat(width));
        pair(say("Energy", "Energía"), number(purchase, "kwh") + " kWh");
        pair(say("This month so far", "Acumulado del mes"), number(purchase, "month_kwh") + " kWh");
    }

    private void tokens(JsonNode purchase) {
        JsonNode tokens = purchase.path("tokens");
        if (tokens.size() > 1) lines.addAll(List.of("", say("Type them in this order:", "Digítelos en este orden:")));
        for (int i = 0; i < tokens.size(); i++) {
            String kind = switch (purchase.path("token_kinds").path(i).asText()) {
                case "key-change" -> say("Key change", "Cambio de llave");
                case "earlier-credit" -> say("Earlier credit", "Recarga anterior");
                default -> say("Credit", "Recarga");
            };
            lines.add("");
            centre(tokens.size() > 1 ? (i + 1) + ". " + kind : kind);
            centre(Token.parse(tokens.get(i).asText()).revealGrouped());
        }
    }

    private String number(JsonNode figures, String name) {
        return figures.path(name).asText().replace('.', spanish ? ',' : '.');
    }

    private String say(String english, String inSpanish) {
        return spanish ? inSpanish : english;
    }

    private void centre(String text) {
        lines.add(" ".repeat(Math.max(0, width - text.length()) / 2) + text);
    }

    private void pair(String label, String value) {
        lines.add(Display.safe(label + " ".repeat(Math.max(1, width - label.length() - value.length())) + value));
    }
}
