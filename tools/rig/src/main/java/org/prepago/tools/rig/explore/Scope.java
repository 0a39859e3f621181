package org.prepago.tools.rig.explore;

import java.util.Collections;
import java.util.HashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.prepago.meter.firmware.Keys;
import org.prepago.meter.firmware.OpenPaygoKeys;
import org.prepago.meter.firmware.StsKeys;
import org.prepago.protocol.openpaygo.TokenReading;
import org.prepago.protocol.sts.Decoding;
import org.prepago.protocol.sts.KeyChange;
import org.prepago.protocol.sts.StsMessage;
import org.prepago.protocol.token.Token;
import org.prepago.tools.rig.suite.Feature;

/** Keeps one plan's tokens to those whose outcome the rules fix for a device with these features. */
final class Scope {
    enum Verdict {
        /** The device must answer as the built-in firmware did. */
        EXACT,
        /** The device need not know this kind of token, but must leave its credit, key and store alone. */
        ANY_ANSWER,
        /** Sound devices could come to differ, so it is not sent. */
        LEAVE_OUT
    }

    /** The most that a basic meter is asked to carry. */
    static final int MOST_WATTS = 20_000;

    private static final int WRONG_BEFORE_A_LOCK = 2;

    private static final Map<String, Feature> BY_ANSWER = Map.of(
            "old", Feature.TID_STORE,
            "key-expired", Feature.EXPIRY,
            "overflow", Feature.OVERFLOW,
            "default-key", Feature.DEFAULT_KEY,
            "bad-key-change", Feature.KEY_CHECKS);

    /** With any of these, a token's answer shows in later replies too. */
    private static final Set<Feature> SHOWING_ANSWERS =
            Set.of(Feature.LOCK_OUT, Feature.EVENTS, Feature.DISPLAY, Feature.REMOTE);

    private final Set<Feature> features;
    private final boolean takesUnknownKinds;
    private final Set<Integer> perhapsStored = new HashSet<>();
    private int wrong;

    Scope(Set<Feature> features, Plan plan) {
        this.features = features;
        // Whether a device stores the identifier of such a token decides when its store is full.
        takesUnknownKinds = Collections.disjoint(features, SHOWING_ANSWERS) && plan.storeToFill() == 0;
    }

    /**
     * @param before the meter's keys before the command
     * @param token empty if the command had no whole token
     * @param answer the built-in firmware's, or empty
     */
    Verdict judge(Move move, Keys before, Optional<Token> token, String answer) {
        if (BY_ANSWER.containsKey(answer) && !features.contains(BY_ANSWER.get(answer))) {
            return Verdict.LEAVE_OUT;
        }
        Verdict verdict = token.isEmpty() || answer.equals("no-power")
                ? Verdict.EXACT
                : before instanceof StsKeys keys
                        ? judgeSts(move, keys, token.get(), answer)
                        : judgeOpenPaygo((OpenPaygoKeys) before, token.get(), answer);
        boolean pushed = move instanceof Move.Enter enter && enter.verb().equals("push");
        return pushed || verdict == Verdict.LEAVE_OUT ? verdict : countAtKeypad(verdict, before, token, answer);
    }

    private Verdict countAtKeypad(Verdict verdict, Keys before, Optional<Token> token, String answer) {
        if (answer.equals("invalid") || verdict == Verdict.ANY_ANSWER) {
            // A device may lock its keypad even though it does not claim to.
            if (wrong == WRONG_BEFORE_A_LOCK && !features.contains(Feature.LOCK_OUT)) {
                return Verdict.LEAVE_OUT;
            }
            wrong++;
        } else if (answer.equals("accepted") && token.isPresent() && !isTest(before, token.get())) {
            wrong = 0;
        }
        return verdict;
    }

    private Verdict judgeOpenPaygo(OpenPaygoKeys keys, Token token, String answer) {
        boolean knownByItsDigits = answer.equals("used")
                && keys.codec().decode(token, keys.format(), keys.count()) instanceof TokenReading.Accepted;
        return knownByItsDigits ? needing(Feature.TOKEN_HISTORY) : Verdict.EXACT;
    }

    private Verdict judgeSts(Move move, StsKeys keys, Token token, String answer) {
        if (keys.lastChange().contains(token)) {
            return needing(Feature.REPEATED_SECTIONS);
        }
        Decoding decoding = keys.codec().decode(token);
        if (decoding instanceof Decoding.Invalid) {
            return Verdict.EXACT;
        }
        if (!(decoding instanceof Decoding.Decoded decoded)) {
            return move instanceof Move.Enter enter && enter.token() instanceof TokenSource.Raw raw
                    ? knownWith(Feature.OTHER_TOKENS, (int) (raw.bits() >>> 16) & 0xFF_FFFF)
                    : needing(Feature.OTHER_TOKENS);
        }
        StsMessage message = decoded.message();
        if (message instanceof StsMessage.KeySection section) {
            return section.section() > KeyChange.sectionCount(keys.key().algorithm())
                    ? needing(Feature.OTHER_TOKENS)
                    : needing(Feature.KEY_CHANGE);
        }
        if (message instanceof StsMessage.MeterTest test) {
            // Bit 0 opens the relay, which would stop the load on one side only.
            return (test.control() & 1) == 0 ? knownWith(Feature.TEST_TOKENS, -1) : needing(Feature.TEST_TOKENS);
        }
        StsMessage.Identified identified = (StsMessage.Identified) message;
        boolean inDoubt = perhapsStored.contains(identified.tid());
        return inDoubt || (answer.equals("used") && !features.contains(Feature.TID_STORE))
                ? Verdict.LEAVE_OUT
                : judgeKind(identified);
    }

    private Verdict judgeKind(StsMessage.Identified message) {
        if (message instanceof StsMessage.Credit) {
            return needing(Feature.CREDIT);
        }
        if (message instanceof StsMessage.ClearCredit clear) {
            boolean ours = clear.register() == StsMessage.ClearCredit.ELECTRICITY
                    || clear.register() == StsMessage.ClearCredit.ALL;
            return ours || features.contains(Feature.OTHER_TOKENS) ? needing(Feature.CLEARING) : Verdict.LEAVE_OUT;
        }
        if (message instanceof StsMessage.PowerLimit limit && limit.watts() <= MOST_WATTS) {
            return needing(Feature.POWER_LIMIT);
        }
        return knownWith(
                message instanceof StsMessage.ClearTamper ? Feature.TAMPER : Feature.POWER_LIMIT, message.tid());
    }

    private Verdict needing(Feature feature) {
        return features.contains(feature) ? Verdict.EXACT : Verdict.LEAVE_OUT;
    }

    private Verdict knownWith(Feature feature, int tid) {
        if (features.contains(feature) || !takesUnknownKinds) {
            return needing(feature);
        }
        perhapsStored.add(tid);
        return Verdict.ANY_ANSWER;
    }

    private static boolean isTest(Keys keys, Token token) {
        return keys instanceof StsKeys sts
                && sts.codec().decode(token) instanceof Decoding.Decoded decoded
                && decoded.message() instanceof StsMessage.MeterTest;
    }
}
