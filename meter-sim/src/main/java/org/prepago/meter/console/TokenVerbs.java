package org.prepago.meter.console;

import java.math.BigDecimal;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.UUID;
import java.util.function.Function;
import org.prepago.meter.Meter;
import org.prepago.meter.firmware.Input;
import org.prepago.meter.firmware.Key;
import org.prepago.meter.firmware.Results;
import org.prepago.meter.firmware.ShortCodes;
import org.prepago.meter.fleet.Purchase;
import org.prepago.meter.fleet.Shop;
import org.prepago.protocol.token.Token;
import org.prepago.protocol.wire.Command;
import org.prepago.protocol.wire.EnterToken;

/** The commands that get tokens, and that work the keypad. */
final class TokenVerbs {
    private static final String LAST = "last";
    private static final int PURCHASE_TRIES = 3;
    private static final Duration PUSH_WAIT = Duration.ofSeconds(5);
    private static final Map<String, Key> KEYS =
            Map.of("back", Key.BACKSPACE, "enter", Key.ENTER, "i", Key.INFO, "hold0", Key.HELD_ZERO);

    private final Meter meter;
    private final Setup setup;
    private final TokenMaker maker;
    private final Map<String, List<Token>> named = new HashMap<>();

    TokenVerbs(Meter meter, Setup setup) {
        this.meter = meter;
        this.setup = setup;
        maker = new TokenMaker(setup.seed());
    }

    List<Verb> verbs() {
        return List.of(
                Verb.of("buy KWH | buy $MONEY", "Buys credit, and gets it into the meter", this::buy)
                        .explained("""
                                With --server it is a real sale, whose token the server pushes.
                                A standalone meter makes a test token, and types it. If it holds money, 'buy 10' is money."""),
                Verb.of("key DIGITS", "Types a token", (words, reply) -> deliver("key", words, this::type, reply))
                        .explained("""
                                Spaces and dashes are allowed, and so are the digits alone, without 'key'.
                                'key last' types what was last bought or made, and 'key NAME' what 'make' named.""")
                        .hinting(LAST),
                Verb.of("press KEY...", "Presses keys: digits, back, enter, i, hold0", this::press)
                        .explained("""
                                The last digit submits a token. Enter turns the display's pages.
                                Any key silences the buzzer, and hold0 turns it off or on.
                                Short codes follow i, as in 'press i003': 000 number, 001 watts, 002 credit,
                                003 total, 006 clock, 007 limit, 050 power failures, 054 last token, 301-350 tokens.""")
                        .hinting("back", "enter", "i", "hold0"),
                Verb.of("make KIND [VALUE] [as NAME]", "Makes a test token without typing it", this::make)
                        .explained(TokenMaker.HELP)
                        .hinting(TokenMaker.KINDS.toArray(String[]::new)),
                Verb.of(
                                "push DIGITS",
                                "Delivers a token as the link would",
                                (words, reply) -> deliver("push", words, this::push, reply))
                        .hinting(LAST),
                Verb.of("emergency", "Turns on emergency credit", shortCode(ShortCodes.EMERGENCY)),
                Verb.of("commission", "Puts the meter into service", shortCode(ShortCodes.COMMISSION)),
                Verb.of("decommission", "Lets its cover be opened", (words, reply) -> {
                    words.end();
                    meter.apply(new Input.Decommission());
                }));
    }

    private void deliver(String verb, Words words, Function<Token, String> way, Reply reply) {
        List<Token> tokens = tokens(words);
        if (meter.profile().link().isPresent()) {
            // A scenario has no server, so it cannot know a token that was bought by its name.
            reply.replayAs(
                    tokens.stream().map(token -> List.of(verb, token.reveal())).toList());
        }
        enter(tokens, way, reply);
    }

    private List<Token> tokens(Words words) {
        String text = words.restAsText().toLowerCase(Locale.ROOT);
        if (!text.matches("[a-z][\\w.-]*")) {
            return List.of(Token.parse(text));
        }
        List<Token> tokens = named.get(text);
        if (tokens == null) {
            throw new IllegalArgumentException(
                    TypedText.quote(text) + " is neither a token's digits nor the name of one that was made here");
        }
        return tokens;
    }

    private String type(Token token) {
        return meter.apply(new Input.Typed(token));
    }

    private String push(Token token) {
        Command command = Command.newBuilder()
                .setEnterToken(EnterToken.newBuilder().setDigits(token.reveal()))
                .build();
        return meter.apply(new Input.Remote(command, null));
    }

    /** The result is that of the first token that is not accepted. */
    private void enter(List<Token> tokens, Function<Token, String> way, Reply reply) {
        List<String> results = tokens.stream().map(way).toList();
        reply.result(results.stream()
                .filter(result -> !result.equals(Results.ACCEPTED))
                .findFirst()
                .orElse(Results.ACCEPTED));
        // A test token's answer, or the next section that is wanted, is all on the display, and gone in seconds.
        if (results.stream().allMatch(Results.ACCEPTED::equals)) {
            sayAnswer(reply);
        }
    }

    private void sayAnswer(Reply reply) {
        String answer = meter.read().answer();
        if (!answer.isEmpty() && !answer.equals(Results.shown(Results.ACCEPTED))) {
            reply.put("answer", answer);
            reply.say("[" + answer + "]");
        }
    }

    private void press(Words words, Reply reply) {
        List<Key> keys = new ArrayList<>();
        do {
            String word = words.next().toLowerCase(Locale.ROOT);
            Key key = KEYS.get(word);
            if (key != null) {
                keys.add(key);
            } else if (word.matches("i?[\\d-]+")) {
                word.chars().filter(c -> c != '-').forEach(c -> keys.add(c == 'i' ? Key.INFO : Key.digit(c - '0')));
            } else {
                throw new IllegalArgumentException(
                        "the keys are digits, back, enter, i and hold0, not " + TypedText.quote(word));
            }
        } while (words.hasNext());
        String result = "";
        for (Key key : keys) {
            String answer = meter.apply(new Input.Press(key));
            result = answer.isEmpty() ? result : answer;
            // Each key clears the display, so whatever it shows now is the answer to this one.
            if (answer.isEmpty() || answer.equals(Results.ACCEPTED)) {
                sayAnswer(reply);
            }
        }
        reply.result(result);
    }

    private Verb.Action shortCode(int code) {
        return (words, reply) -> {
            words.end();
            press(new Words(List.of("i" + code), ""), reply);
        };
    }

    private void make(Words words, Reply reply) {
        if (meter.profile().link().isPresent()) {
            throw new IllegalArgumentException(
                    "test tokens are for a standalone meter; this one's come from its server");
        }
        List<String> all = words.rest();
        boolean hasName = all.size() > 2 && all.get(all.size() - 2).equalsIgnoreCase("as");
        String name = hasName ? all.get(all.size() - 1).toLowerCase(Locale.ROOT) : LAST;
        if (!name.matches("[a-z][\\w-]*")) {
            throw new IllegalArgumentException("a token's name is a letter, and then letters, digits or dashes");
        }
        Words what = new Words(hasName ? all.subList(0, all.size() - 2) : all, "make KIND [VALUE] [as NAME]");
        List<Token> tokens = maker.make(meter.read(), what);
        name(name, tokens);
        show(tokens, reply);
    }

    private void buy(Words words, Reply reply) {
        String first = words.next();
        boolean dollars = first.startsWith("$");
        List<String> rest = new ArrayList<>(words.rest());
        rest.add(0, dollars ? first.substring(1) : first);
        Words order = new Words(rest, "buy KWH, or buy $MONEY");
        Amount amount = dollars ? order.amount() : order.amount("kwh", "money");
        order.end();
        if (amount.number().signum() <= 0) {
            throw new IllegalArgumentException("the amount must be more than zero");
        }
        boolean tender = dollars || amount.unit().equals("money");
        if (meter.profile().link().isPresent()) {
            buyFromServer(tender, amount.number(), reply);
        } else {
            List<Token> tokens = maker.credit(meter.read(), amount, tender);
            show(tokens, reply);
            enter(tokens, this::type, reply);
        }
    }

    private void buyFromServer(boolean tender, BigDecimal amount, Reply reply) {
        Purchase purchase = purchase(tender, amount);
        reply.put("purchase", purchase.id());
        reply.put("kwh", purchase.kwh().toPlainString());
        reply.put("charged", purchase.charged().toPlainString());
        reply.put("change", purchase.change().toPlainString());
        reply.say("bought " + purchase.kwh() + " kWh for " + purchase.charged() + " " + purchase.currency()
                + (purchase.change().signum() > 0 ? ", change " + purchase.change() : ""));
        show(purchase.tokens(), reply);
        reply.replayAs(List.of());
        if (!meter.hasLink()) {
            deliver("key", new Words(List.of(LAST), ""), this::type, reply);
        } else if (!meter.sync(PUSH_WAIT)) {
            reply.say("not delivered yet (" + meter.trouble() + "); 'key last' types it");
        }
    }

    private Purchase purchase(boolean tender, BigDecimal amount) {
        Shop.Order order =
                new Shop.Order(UUID.randomUUID().toString(), meter.profile().number(), amount, tender);
        for (int tries = 1; ; tries++) {
            Shop.Answer answer = setup.shop().sell(order);
            if (answer instanceof Purchase purchase) return purchase;
            if (answer instanceof Shop.Refused refused) throw new IllegalArgumentException(refused.reason());
            if (answer instanceof Shop.Unknown unknown && tries == PURCHASE_TRIES) {
                throw new IllegalArgumentException(
                        unknown.reason() + ". If it made the sale, its idempotency key is " + order.key());
            }
        }
    }

    private void show(List<Token> tokens, Reply reply) {
        name(LAST, tokens);
        reply.put("tokens", tokens.stream().map(Token::reveal).toList());
        tokens.forEach(token -> reply.say("token " + token.revealGrouped()));
    }

    private void name(String name, List<Token> tokens) {
        named.put(name, tokens);
        for (int i = 0; i < tokens.size(); i++) {
            named.put(name + "." + (i + 1), List.of(tokens.get(i)));
        }
    }
}
