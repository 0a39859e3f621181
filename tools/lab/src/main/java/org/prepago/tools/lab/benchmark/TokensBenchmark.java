package org.prepago.tools.lab.benchmark;

import java.math.BigDecimal;
import java.math.MathContext;
import java.security.GeneralSecurityException;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import javax.crypto.Mac;
import javax.crypto.spec.SecretKeySpec;
import org.prepago.protocol.sts.BaseDate;
import org.prepago.protocol.sts.Decoding;
import org.prepago.protocol.sts.EncryptionAlgorithm;
import org.prepago.protocol.sts.KeyAttributes;
import org.prepago.protocol.sts.MeterNumber;
import org.prepago.protocol.sts.StsCodec;
import org.prepago.protocol.sts.StsMessage;
import org.prepago.protocol.sts.VendingKey;
import org.prepago.protocol.token.Token;

/** How fast STS tokens are made and decoded, with the meter's key at hand and with it derived each time. */
final class TokensBenchmark extends Benchmark {
    private static final int METERS = 256;
    private static final int DERIVATION_BYTES = 49;
    private static final String HMAC = "hmac";
    private static final KeyAttributes ATTRIBUTES =
            new KeyAttributes(KeyAttributes.UNIQUE_KEY, 123_456, 1, 1, BaseDate.Y2014, KeyAttributes.NEVER_EXPIRES);
    private static final VendingKey KEY = VendingKey.ofHex("00112233445566778899aabbccddeeff00112233");

    TokensBenchmark() {
        super("tokens", "STS tokens made and decoded a second, on one core", 100_000, serialHeap(512));
    }

    @Override
    Measurement run(int count, Consumer<String> progress) {
        List<MeterNumber> meters = IntStream.range(0, METERS)
                .mapToObj(serial -> MeterNumber.of("01", serial * 7919))
                .toList();
        Map<String, Batch> batches = new LinkedHashMap<>();
        batches.put("", new Batch(count, atHand(meters, EncryptionAlgorithm.EA11)));
        batches.put("_with_derivation", new Batch(count, meter -> derive(meters.get(meter), EncryptionAlgorithm.EA11)));
        batches.put("_ea07", new Batch(count, atHand(meters, EncryptionAlgorithm.EA07)));
        Map<String, Runnable> pieces = new LinkedHashMap<>();
        pieces.put(HMAC, bareHmac(count));
        batches.forEach((kind, batch) -> {
            pieces.put("made" + kind, batch::make);
            pieces.put("decoded" + kind, batch::decode);
        });
        progress.accept("Making and decoding rounds of " + count + " tokens.");
        Set<String> faults = new LinkedHashSet<>();
        Map<String, BigDecimal> rates = Rounds.rates(count, pieces);
        batches.forEach((kind, batch) -> {
            if (batch.wrong > 0) faults.add("tokens made" + kind + " did not decode to what was put in them");
        });

        BigDecimal hmac = Objects.requireNonNull(rates.remove(HMAC));
        BigDecimal atHand = slower(rates, "");
        BigDecimal derived = slower(rates, "_with_derivation");
        Map<String, BigDecimal> details = new LinkedHashMap<>();
        rates.forEach((name, rate) -> details.put(name + "_a_second", rate));
        details.put("with_derivation_ratio", derived.divide(hmac, new MathContext(3)));
        return new Measurement(
                "a second",
                new Measurement.Figure(
                        "EA11 tokens made or decoded, whichever is slower, with the key at hand", atHand),
                new Measurement.Figure("the JDK's HMAC-SHA-256 of 49 bytes", hmac),
                "half the baseline, and a quarter with derivation",
                Figures.comparedTo(atHand, 50, hmac) >= 0 && Figures.comparedTo(derived, 25, hmac) >= 0,
                details,
                List.copyOf(faults));
    }

    private static BigDecimal slower(Map<String, BigDecimal> rates, String kind) {
        return Objects.requireNonNull(rates.get("made" + kind)).min(rates.get("decoded" + kind));
    }

    private static IntFunction<StsCodec> atHand(List<MeterNumber> meters, EncryptionAlgorithm algorithm) {
        return meters.stream().map(meter -> derive(meter, algorithm)).toList()::get;
    }

    private static StsCodec derive(MeterNumber meter, EncryptionAlgorithm algorithm) {
        return StsCodec.of(KEY.decoderKey(meter, ATTRIBUTES, algorithm));
    }

    private static Runnable bareHmac(int count) {
        try {
            Mac mac = Mac.getInstance("HmacSHA256");
            mac.init(new SecretKeySpec(new byte[20], mac.getAlgorithm()));
            byte[] message = new byte[DERIVATION_BYTES];
            // Each result goes into the next message, so none can be skipped.
            return () -> {
                for (int i = 0; i < count; i++) message[0] = mac.doFinal(message)[0];
            };
        } catch (GeneralSecurityException e) {
            throw new IllegalStateException(e);
        }
    }

    /** Different credits for the meters in turn, each checked when it is decoded. */
    private static final class Batch {
        private final IntFunction<StsCodec> codecs;
        private final Token[] tokens;
        private long wrong;

        Batch(int count, IntFunction<StsCodec> codecs) {
            this.codecs = codecs;
            tokens = new Token[count];
        }

        void make() {
            for (int i = 0; i < tokens.length; i++)
                tokens[i] = codecs.apply(i % METERS).encode(credit(i));
        }

        void decode() {
            for (int i = 0; i < tokens.length; i++) {
                if (!(codecs.apply(i % METERS).decode(tokens[i]) instanceof Decoding.Decoded decoded
                        && decoded.message().equals(credit(i)))) wrong++;
            }
        }

        private static StsMessage credit(int number) {
            return new StsMessage.Credit(
                    StsMessage.Utility.ELECTRICITY, number & 15, number & BaseDate.MAX_TID, 1 + number % 20_000);
        }
    }
}
