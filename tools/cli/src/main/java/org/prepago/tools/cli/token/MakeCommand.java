package org.prepago.tools.cli.token;

import java.math.BigDecimal;
import java.nio.file.Path;
import java.security.SecureRandom;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.prepago.pricing.text.DateStyle;
import org.prepago.pricing.text.Numbers;
import org.prepago.pricing.text.Texts;
import org.prepago.protocol.openpaygo.OpenPaygoCodec;
import org.prepago.protocol.openpaygo.TokenFormat;
import org.prepago.protocol.openpaygo.TokenType;
import org.prepago.protocol.sts.CurrencyCredit;
import org.prepago.protocol.sts.DecoderKey;
import org.prepago.protocol.sts.EncryptionAlgorithm;
import org.prepago.protocol.sts.StsCodec;
import org.prepago.protocol.sts.StsMessage;
import org.prepago.protocol.token.Token;
import org.prepago.tools.cli.Subcommand;
import org.prepago.tools.client.io.ExitStatus;
import org.prepago.tools.client.io.Json;
import org.prepago.tools.client.io.UsageException;
import org.prepago.tools.rig.token.ValueTokens;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "make",
        description = "Makes a token, and prints it. A key change prints its sections in typing order.",
        sortOptions = false,
        footer = {
            "%nSTS:        electricity KWH, water M3, gas M3, power-limit W,",
            "            phase-unbalance-limit W, clear-credit [REGISTER], clear-tamper,",
            "            test CONTROL (hexadecimal), key-change",
            "            electricity-currency AMOUNT, and so for water, gas and time",
            "OpenPAYGO:  add VALUE, set VALUE, disable, counter-sync",
            "%nExample: prepago token make electricity 25.6 --key file:meter.key"
        })
final class MakeCommand extends Subcommand {
    private static final List<String> OPENPAYGO =
            Stream.of(TokenType.values()).map(TokenType::word).toList();

    @Parameters(index = "0", paramLabel = "KIND", description = "One of those below.")
    private String kind = "";

    @Parameters(index = "1", arity = "0..1", paramLabel = "VALUE", description = "What it carries.")
    private @Nullable String value;

    @Mixin
    private KeyOptions meter;

    @Option(
            names = "--issued",
            paramLabel = "TIME",
            description = "STS: dates the token, in UTC unless it has an offset; now by default.")
    private @Nullable String issued;

    @Option(names = "--tid", description = "STS: the token identifier itself, in place of --issued.")
    private @Nullable Integer tid;

    @Option(
            names = {"--rnd", "--random"},
            description = "STS: the random field, 0 to 15.")
    private @Nullable Integer random;

    @Option(names = "--manufacturer", description = "test: a code of 2 or 4 digits; 00, any meter, by default.")
    private String manufacturer = "00";

    @Mixin
    private NewKeyOptions newKey;

    @Option(names = "--extended", description = "OpenPAYGO: 12 digits, and values up to 999,999.")
    private boolean extended;

    @Option(names = "--restricted", description = "OpenPAYGO: only the digits 1 to 4.")
    private boolean restricted;

    @Option(names = "--json", description = "Prints JSON, with the token's fields.")
    private boolean json;

    private final Json reply = new Json();
    private final List<String> warnings = new ArrayList<>();

    @Override
    public Integer call() {
        List<String> tokens;
        try {
            tokens = make(kind.toLowerCase(Locale.ROOT)).stream()
                    .map(Token::reveal)
                    .toList();
        } catch (IllegalArgumentException e) {
            throw new UsageException(e);
        }
        if (json) {
            reply.with("tokens", tokens).with("warnings", warnings).print(out());
        } else {
            tokens.forEach(out()::println);
        }
        return ExitStatus.SUCCESS;
    }

    private List<Token> make(String word) {
        reply.with("kind", word);
        if (value != null
                && Set.of("key-change", "clear-tamper", "disable", "counter-sync")
                        .contains(word)) {
            throw new UsageException(word + " takes no value");
        }
        if (newKey.profileFile().isPresent() && !word.equals("key-change")) {
            throw new UsageException("only a key change alters a profile, so only it takes --write-profile");
        }
        if (OPENPAYGO.contains(word)) {
            return openPaygo(TokenType.ofWord(word));
        }
        if (word.equals("test")) {
            return List.of(test());
        }
        Optional<CurrencyCredit.Service> paidFor = ValueTokens.currencyService(word);
        if (!word.equals("key-change") && paidFor.isEmpty() && !ValueTokens.KINDS.contains(word)) {
            throw new UsageException(
                    Texts.quote(word) + " is not a kind of token; the kinds are " + String.join(", ", ValueTokens.KINDS)
                            + ", test, key-change, electricity-currency, water-currency, gas-currency, time-currency, "
                            + String.join(", ", OPENPAYGO));
        }
        DecoderKey key = meter.decoderKey()
                .orElseThrow(() -> new UsageException(word + " needs --key, --vending-key or --profile"));
        StsCodec codec = meter.codec(key);
        if (word.equals("key-change")) {
            return keyChange(key, codec);
        }
        Token token =
                paidFor.isPresent() ? codec.encodeCurrency(currency(paidFor.get())) : codec.encode(identified(word));
        warnOfDefaults(key, tid == null ? Set.of(Attribute.BASE_YEAR) : Set.of());
        if (word.equals("clear-credit") && value == null) {
            warn("no register was given, so this clears all of them");
        }
        return List.of(token);
    }

    private List<Token> keyChange(DecoderKey key, StsCodec codec) {
        KeyChangePlan plan = newKey.plan(meter, key);
        List<Token> sections =
                plan.change().sections().stream().map(codec::encode).toList();
        warnOfDefaults(key, plan.inherited());
        if (plan.given().contains(Attribute.SGC)
                && plan.change().attributes().supplyGroup() == KeyOptions.MADE_UP_GROUP) {
            warn("the new supply group, " + KeyOptions.MADE_UP_GROUP + ", is made up for tests");
        }
        if (plan.keepsKey()) {
            warn("the new key is the same as the old, so tokens that were made under the old one stay good");
        }
        reply.with("old", KeyChangePlan.toJson(plan.old()))
                .with("new", KeyChangePlan.toJson(plan.change().attributes()));
        if (!json) {
            plan.print(meter, err());
        }
        newKey.profileFile()
                .ifPresentOrElse(
                        file -> writeProfile(file, plan),
                        () -> note(
                                "to save the profile that the meter will then have, repeat this with --write-profile FILE"));
        return sections;
    }

    private void writeProfile(Path file, KeyChangePlan plan) {
        Optional<Path> kept = UpdatedProfile.write(file, meter, plan);
        reply.with("profile", file);
        note("wrote " + file + ", which is right once the meter has taken every section");
        kept.ifPresent(old -> {
            reply.with("old_profile", old);
            note("the old profile is kept as " + old);
        });
    }

    /** @param alsoUsed the attributes that shaped the token, besides those that its key was derived with */
    private void warnOfDefaults(DecoderKey key, Set<Attribute> alsoUsed) {
        if (key.algorithm() == EncryptionAlgorithm.EA07 && meter.tables().isSample()) {
            warn("this is made under EA07's sample tables, which no meter in service has: --tables gives a licensee's");
        }
        Set<Attribute> used = EnumSet.noneOf(Attribute.class);
        used.addAll(Assumptions.behindKey(meter));
        used.addAll(alsoUsed);
        Assumptions.warnings(meter, used).forEach(this::warn);
    }

    private CurrencyCredit currency(CurrencyCredit.Service service) {
        if (random != null) {
            throw new UsageException("a currency token has no random field, so it takes no --rnd");
        }
        BigDecimal asked = Numbers.parse(value());
        CurrencyCredit credit = new CurrencyCredit(service, identifier(), asked);
        noteSurprises(asked, credit.amount(), credit.tid());
        reply.with("tid", credit.tid()).with("amount", credit.amount().toPlainString());
        return credit;
    }

    private void noteSurprises(BigDecimal asked, BigDecimal carried, int identifier) {
        if (carried.compareTo(asked) != 0) {
            note("no token carries exactly " + asked.toPlainString() + ", so this one carries "
                    + carried.toPlainString());
        }
        if (meter.attributes().expiredAt(identifier)) {
            note("the key has expired for this identifier, so the meter will refuse the token");
        }
    }

    private StsMessage identified(String word) {
        BigDecimal asked = switch (word) {
            case "clear-tamper" -> BigDecimal.ZERO;
            case "clear-credit" ->
                value == null || value.equalsIgnoreCase("all")
                        ? BigDecimal.valueOf(StsMessage.ClearCredit.ALL)
                        : Numbers.parse(value);
            default -> Numbers.parse(value());
        };
        StsMessage.Identified message = ValueTokens.message(
                word, random != null ? random : new SecureRandom().nextInt(16), identifier(), asked);
        BigDecimal carried = ValueTokens.carried(message);
        noteSurprises(asked, carried, message.tid());
        reply.with("tid", message.tid()).with("rnd", message.random()).with(ValueTokens.unit(word), carried);
        return message;
    }

    private int identifier() {
        if (tid != null && issued != null) {
            throw new UsageException("give --tid or --issued, not both");
        }
        if (tid != null) {
            return tid;
        }
        Instant time =
                issued == null ? Instant.now() : DateStyle.UNKNOWN.parse(issued).instant(ZoneOffset.UTC);
        return meter.attributes().baseDate().tidAt(time);
    }

    private Token test() {
        String control = value().replaceFirst("^0[xX]", "");
        if (!control.matches("\\p{XDigit}{1,9}") || !manufacturer.matches("(\\d\\d){1,2}")) {
            throw new UsageException(
                    "a test's control is 1 to 9 hexadecimal digits, and its manufacturer 2 or 4 digits");
        }
        return StsCodec.keyless()
                .encode(new StsMessage.MeterTest(
                        manufacturer.length() / 4, Long.parseLong(control, 16), Integer.parseInt(manufacturer)));
    }

    private List<Token> openPaygo(TokenType type) {
        OpenPaygoCodec codec = meter.openPaygo();
        int count = meter.count()
                .orElseThrow(
                        () -> new UsageException("give --count, the count of the last token made: 1 for a new device"));
        int amount = type == TokenType.ADD || type == TokenType.SET
                ? ValueTokens.whole("the value", Numbers.parse(value()))
                : 0;
        TokenFormat format = new TokenFormat(
                extended || meter.profileSays("extended"), restricted || meter.profileSays("restricted"));
        List<Integer> values = List.of(amount);
        if (type == TokenType.ADD && format.isReserved(amount)) {
            values = format.split(amount);
            note("other decoders give the value " + amount + " a special meaning, so two tokens carry it, as " + values
                    + ": type them in this order");
        }
        List<Token> tokens = new ArrayList<>();
        for (int part : values) {
            OpenPaygoCodec.Issued made = codec.encode(count, type, part, format);
            tokens.add(made.token());
            count = made.count();
        }
        reply.with("count", count);
        format.warningFor(type).ifPresent(this::warn);
        if (meter.assumesStartingCode()) {
            warn("the starting code was assumed to come from the key: give --starting-code if the device has its own");
        }
        if (!json) {
            note("give --count " + count + " for the next token");
        }
        return tokens;
    }

    private void warn(String warning) {
        if (warnings.isEmpty()) {
            reply.with("warning", warning);
        }
        warnings.add(warning);
        note("warning: " + warning);
    }

    private String value() {
        if (value == null) {
            throw new UsageException(Texts.printable(kind) + " needs a value; see 'prepago token make --help'");
        }
        return value;
    }

    private void note(String text) {
        err().println("prepago: " + text);
    }
}
