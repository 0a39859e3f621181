package org.prepago.server.tokens;

import java.nio.ByteBuffer;
import java.util.HexFormat;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.prepago.protocol.openpaygo.OpenPaygoCodec;
import org.prepago.protocol.openpaygo.TokenFormat;
import org.prepago.protocol.sts.BaseDate;
import org.prepago.protocol.sts.DecoderKey;
import org.prepago.protocol.sts.Decoding;
import org.prepago.protocol.sts.EncryptionAlgorithm;
import org.prepago.protocol.sts.KeyAttributes;
import org.prepago.protocol.sts.StaTables;
import org.prepago.protocol.sts.StsCodec;
import org.prepago.protocol.sts.StsMessage;
import org.prepago.server.audit.AuditedTable;
import org.prepago.server.audit.Change;
import org.prepago.server.audit.keys.SecurityModule;
import org.prepago.server.store.Row;
import org.prepago.server.store.Transaction;

/** Stores meters' keys sealed, and opens one for as long as it takes to make a token. */
public final class MeterKeys {
    private static final int OPENPAYGO_KEY_BYTES = 16;

    private final SecurityModule module;
    private final MeterTables tables;

    public MeterKeys(SecurityModule module, MeterTables tables) {
        this.module = module;
        this.tables = tables;
    }

    public MeterTables tables() {
        return tables;
    }

    /** @param keyChange the fleet's or meter's key change that this is part of, if any */
    public MeterKey.Sts addSts(
            Change change,
            String meter,
            long serial,
            DecoderKey key,
            KeyAttributes attributes,
            @Nullable String keyChange) {
        byte[] sealed = module.seal(key.reveal(), place(meter, serial));
        change.add(AuditedTable.METER_KEYS
                .row()
                .set("meter", meter)
                .set("serial", serial)
                .set("sealed", sealed)
                .set("key_change", Optional.ofNullable(keyChange))
                .set("algorithm", key.algorithm().code())
                .set("key_type", attributes.keyType())
                .set("supply_group", attributes.supplyGroup())
                .set("tariff_index", attributes.tariffIndex())
                .set("revision", attributes.revision())
                .set("base_year", attributes.baseDate().year())
                .set("expiry", attributes.expiry())
                .setNull("token_digits", "unit_wh"));
        return new MeterKey.Sts(meter, serial, sealed, change.id(), key.algorithm(), attributes);
    }

    public void addOpenPaygo(
            Change change, String meter, String keyHex, int startingCode, TokenFormat format, int unitWh) {
        byte[] secret = ByteBuffer.allocate(OPENPAYGO_KEY_BYTES + Integer.BYTES)
                .put(HexFormat.of().parseHex(keyHex))
                .putInt(startingCode)
                .array();
        change.add(AuditedTable.METER_KEYS
                .row()
                .set("meter", meter)
                .set("serial", 1)
                .set("sealed", module.seal(secret, place(meter, 1)))
                .set("token_digits", format.digits())
                .set("unit_wh", unitWh)
                .setNull(
                        "key_change",
                        "algorithm",
                        "key_type",
                        "supply_group",
                        "tariff_index",
                        "revision",
                        "base_year",
                        "expiry"));
    }

    public static MeterKey get(Transaction tx, String meter, long serial) {
        return tx.lasting("SELECT * FROM meter_keys WHERE meter = ? AND serial = ?", MeterKeys::read, meter, serial)
                .orElseThrow(() -> new IllegalStateException("meter " + meter + " has no key " + serial));
    }

    private static MeterKey read(Row row) {
        String meter = row.text("meter");
        long serial = row.number("serial");
        byte[] sealed = row.bytes("sealed");
        Optional<String> algorithm = row.optionalText("algorithm");
        if (algorithm.isEmpty()) {
            TokenFormat format =
                    TokenFormat.ofLength(row.integer("token_digits")).orElseThrow();
            return new MeterKey.OpenPaygo(meter, serial, sealed, format, row.integer("unit_wh"));
        }
        KeyAttributes attributes = new KeyAttributes(
                row.integer("key_type"),
                row.integer("supply_group"),
                row.integer("tariff_index"),
                row.integer("revision"),
                BaseDate.ofYear(row.integer("base_year")),
                row.integer("expiry"));
        return new MeterKey.Sts(
                meter, serial, sealed, row.text("change_id"), EncryptionAlgorithm.ofCode(algorithm.get()), attributes);
    }

    /** Refuses an EA07 meter whose tables this server lacks. Every STS token is made through this. */
    public StsCodec codec(Transaction tx, MeterKey.Sts key) {
        return key.usesTables() ? StsCodec.of(secret(key), tables.require(tx, key.meter())) : StsCodec.of(secret(key));
    }

    public DecoderKey secret(MeterKey.Sts key) {
        return DecoderKey.of(open(key));
    }

    /** Whether a stored token is known to have been made under other tables than its meter is recorded to need. */
    public boolean hasWrongTables(Transaction tx, String meter, StoredToken token) {
        return MeterTables.recorded(tx, meter)
                .flatMap(tables::find)
                .filter(needed -> !readsAsStored(tx, meter, token, needed))
                .isPresent();
    }

    /** Their name, if this server has them. */
    Optional<String> tablesThatMade(Transaction tx, String meter, StoredToken token) {
        return tables.names().stream()
                .filter(name ->
                        readsAsStored(tx, meter, token, tables.find(name).orElseThrow()))
                .findFirst();
    }

    // The CRC alone would pass by chance in a large fleet.
    private boolean readsAsStored(Transaction tx, String meter, StoredToken token, StaTables under) {
        StsCodec codec = StsCodec.of(secret((MeterKey.Sts) get(tx, meter, token.keySerial())), under);
        if (!(codec.decode(token.token()) instanceof Decoding.Decoded decoded)) return false;
        if (decoded.message() instanceof StsMessage.KeySection section) {
            return token.kind().equals(StoredToken.KEY_CHANGE) && section.section() == token.amount();
        }
        return decoded.message() instanceof StsMessage.Identified message
                && token.identifier().equals(Optional.of((long) message.tid()));
    }

    OpenPaygoCodec codec(MeterKey.OpenPaygo key) {
        byte[] secret = open(key);
        return OpenPaygoCodec.of(
                HexFormat.of().formatHex(secret, 0, OPENPAYGO_KEY_BYTES),
                ByteBuffer.wrap(secret).getInt(OPENPAYGO_KEY_BYTES));
    }

    private byte[] open(MeterKey key) {
        return module.open(key.sealed(), place(key.meter(), key.serial()));
    }

    private static String place(String meter, long serial) {
        return "key " + serial + " of meter " + meter;
    }
}
