package org.prepago.protocol.sts;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.prepago.protocol.sts.Decoding.Invalid;
import org.prepago.protocol.sts.Decoding.Step;
import org.prepago.protocol.token.Token;

/** Makes and reads one meter's STS tokens. Immutable, and safe to share between threads. */
public final class StsCodec {
    private static final StsCodec KEYLESS = new StsCodec(null);

    private final @Nullable BlockCipher cipher;

    private StsCodec(@Nullable BlockCipher cipher) {
        this.cipher = cipher;
    }

    /** A 64-bit key is used with {@link StaTables#SAMPLE}. */
    public static StsCodec of(DecoderKey key) {
        return of(key, StaTables.SAMPLE);
    }

    /** The tables matter only to a 64-bit key. */
    public static StsCodec of(DecoderKey key, StaTables tables) {
        return new StsCodec(
                key.algorithm() == EncryptionAlgorithm.EA11 ? new Misty1(key.reveal()) : new Sta(key.reveal(), tables));
    }

    /** For test and display tokens, which are not encrypted. */
    public static StsCodec keyless() {
        return KEYLESS;
    }

    public Token encode(StsMessage message) {
        return encode(Fields.of(message));
    }

    public Token encodeCurrency(CurrencyCredit credit) {
        return encode(credit.fields());
    }

    /**
     * Any token at all, for testing meters: of a reserved kind, or with a CRC that is wrong in chosen bits.
     *
     * @param bits the 44 that follow the subclass
     * @param crcErrors the bits of the CRC to invert, or 0 for a sound token
     */
    public Token encodeRaw(int tokenClass, int subclass, long bits, int crcErrors) {
        Ranges.check("the class", tokenClass, 3);
        Ranges.check("the subclass", subclass, 0xF);
        Ranges.check("the 44 bits", bits, (1L << 44) - 1);
        Ranges.check("the CRC's errors", crcErrors, 0xFFFF);
        return encode(new Fields(tokenClass, subclass, bits), crcErrors);
    }

    Token encode(Fields fields) {
        return encode(fields, 0);
    }

    private Token encode(Fields fields, int crcErrors) {
        long block = fields.data() << 16 | Crc16.of(fields) ^ crcErrors;
        if (fields.tokenClass() != Fields.TEST) {
            if (cipher == null) throw new IllegalArgumentException("only a test token can be made without a key");
            block = cipher.encrypt(block);
        }
        return Token.parse(new TokenNumber(fields.tokenClass(), block).digits());
    }

    public Decoding decode(Token token) {
        if (token.length() != TokenNumber.DIGITS) {
            return new Invalid(Step.LENGTH, "an STS token has 20 digits, and this has " + token.length());
        }
        return TokenNumber.parse(token.reveal())
                .map(this::decode)
                .orElseGet(() -> new Invalid(Step.RANGE, "the number is 2^66 or more, so it is no STS token"));
    }

    /** What a currency token carries. Empty for any other token, and for one that fails its check. */
    public Optional<CurrencyCredit> decodeCurrency(Token token) {
        return Optional.of(token.reveal())
                .filter(digits -> digits.length() == TokenNumber.DIGITS)
                .flatMap(TokenNumber::parse)
                .flatMap(this::checkedFields)
                .filter(CurrencyCredit::isIn)
                .map(CurrencyCredit::of);
    }

    private Decoding decode(TokenNumber number) {
        return checkedFields(number).map(Fields::read).orElseGet(() -> whyInvalid(number.tokenClass()));
    }

    private Optional<Fields> checkedFields(TokenNumber number) {
        long block = number.block();
        if (number.tokenClass() != Fields.TEST) {
            if (cipher == null) return Optional.empty();
            block = cipher.decrypt(block);
        }
        Fields fields = new Fields(number.tokenClass(), (int) (block >>> 60), block << 4 >>> 20);
        return Crc16.of(fields) == (block & 0xFFFF) ? Optional.of(fields) : Optional.empty();
    }

    private Invalid whyInvalid(int tokenClass) {
        if (tokenClass > Fields.MANAGEMENT) {
            return new Invalid(Step.CLASS, "class 3 is reserved, so the token was probably mistyped");
        }
        if (tokenClass != Fields.TEST && cipher == null) {
            return new Invalid(Step.KEY, "a class " + tokenClass + " token needs its meter's key");
        }
        return new Invalid(Step.CRC, "the CRC does not match: the token was mistyped, or made under another key");
    }
}
