package org.prepago.tools.rig.explore;

import java.math.BigInteger;
import java.util.List;
import java.util.Optional;
import java.util.function.IntUnaryOperator;
import java.util.stream.Stream;
import org.prepago.meter.firmware.OpenPaygoKeys;
import org.prepago.meter.firmware.StsKeys;
import org.prepago.protocol.openpaygo.TokenType;
import org.prepago.protocol.sts.Amounts;
import org.prepago.protocol.sts.StsMessage;

/** A token that is made only when its turn comes, under the key that the meter then has. */
sealed interface TokenSource {
    Optional<String> digits(Reference meter);

    /** As {@link Move#simpler}. */
    default List<TokenSource> simpler() {
        return List.of();
    }

    /** The same token with another STS identifier, if it gives or clears credit. */
    default TokenSource renumbered(IntUnaryOperator tids) {
        return this;
    }

    /** @param aboveRoom whether the units count from the most that the register still has room for */
    record Amount(boolean aboveRoom, int units) {
        long in(long room) {
            return Math.max(units + (aboveRoom ? room : 0), 0);
        }

        Stream<Amount> simpler() {
            return Stream.of(10, 100, 500, 0)
                    .map(round -> new Amount(false, round))
                    .takeWhile(round -> !round.equals(this));
        }
    }

    record Credit(int random, int tid, Amount amount, boolean underOldKey) implements TokenSource {
        @Override
        public TokenSource renumbered(IntUnaryOperator tids) {
            return new Credit(random, tids.applyAsInt(tid), amount, underOldKey);
        }

        @Override
        public Optional<String> digits(Reference meter) {
            // Rounded down, so that a second token can fill what the first could not carry.
            int tenths = Amounts.split((int) Math.min(amount.in(meter.room() / Reference.TENTH), Amounts.MAX))
                    .get(0);
            StsMessage credit = new StsMessage.Credit(StsMessage.Utility.ELECTRICITY, random, tid, tenths);
            return (underOldKey ? meter.oldKeys().map(StsKeys::codec) : Optional.of(meter.codec()))
                    .map(codec -> codec.encode(credit).reveal());
        }

        @Override
        public List<TokenSource> simpler() {
            return amount.simpler()
                    .<TokenSource>map(round -> new Credit(random, tid, round, underOldKey))
                    .toList();
        }
    }

    record Message(StsMessage message) implements TokenSource {
        @Override
        public TokenSource renumbered(IntUnaryOperator tids) {
            return message instanceof StsMessage.ClearCredit clear
                    ? new Message(
                            new StsMessage.ClearCredit(clear.random(), tids.applyAsInt(clear.tid()), clear.register()))
                    : this;
        }

        @Override
        public Optional<String> digits(Reference meter) {
            return Optional.of(meter.codec().encode(message).reveal());
        }
    }

    record Raw(int tokenClass, int subclass, long bits, int crcErrors) implements TokenSource {
        @Override
        public Optional<String> digits(Reference meter) {
            return Optional.of(meter.codec()
                    .encodeRaw(tokenClass, subclass, bits, crcErrors)
                    .reveal());
        }
    }

    /** @param ahead of the meter's count; the token takes the next count if that one does not suit its type */
    record OpenPaygo(TokenType type, int ahead, Amount amount) implements TokenSource {
        @Override
        public Optional<String> digits(Reference meter) {
            OpenPaygoKeys keys = (OpenPaygoKeys) meter.read().keys();
            long room = meter.room() + (type == TokenType.SET ? meter.read().remaining() : 0);
            int value =
                    (int) Math.min(amount.in(room / keys.unit()), keys.format().maxValue());
            int last = keys.count().count() + ahead - 1;
            return last < 0 || keys.format().isReserved(value)
                    ? Optional.empty()
                    : Optional.of(keys.codec()
                            .encode(last, type, value, keys.format())
                            .token()
                            .reveal());
        }

        @Override
        public List<TokenSource> simpler() {
            return Stream.concat(
                            ahead == 1 ? Stream.empty() : Stream.<TokenSource>of(new OpenPaygo(type, 1, amount)),
                            amount.simpler().map(round -> new OpenPaygo(type, ahead, round)))
                    .toList();
        }
    }

    /** The very digits that were entered before, whatever the key or the count has become. */
    record Again(TokenSource first) implements TokenSource {
        @Override
        public TokenSource renumbered(IntUnaryOperator tids) {
            return new Again(first.renumbered(tids));
        }

        @Override
        public Optional<String> digits(Reference meter) {
            return meter.entered(first).or(() -> meter.digitsOf(first));
        }

        @Override
        public List<TokenSource> simpler() {
            return List.of(first);
        }
    }

    record Mistyped(TokenSource meant, Slip slip, int place) implements TokenSource {
        private static final BigInteger BEYOND_STS = BigInteger.TWO.pow(66);
        private static final int MOST_DIGITS = 20;

        enum Slip {
            WRONG_DIGIT,
            DIGIT_SHORT,
            DIGIT_TOO_MANY,
            BIT_66
        }

        @Override
        public Optional<String> digits(Reference meter) {
            return meant.digits(meter).map(this::spoil).filter(digits -> digits.length() <= MOST_DIGITS);
        }

        private String spoil(String digits) {
            int at = place % digits.length();
            return switch (slip) {
                case WRONG_DIGIT ->
                    digits.substring(0, at) + (digits.charAt(at) - '0' + 1) % 10 + digits.substring(at + 1);
                case DIGIT_SHORT -> digits.substring(0, digits.length() - 1);
                case DIGIT_TOO_MANY -> digits + "1";
                case BIT_66 -> new BigInteger(digits).add(BEYOND_STS).toString();
            };
        }
    }
}
