package org.prepago.server.tokens;

import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import org.prepago.protocol.sts.BaseDate;
import org.prepago.protocol.sts.EncryptionAlgorithm;
import org.prepago.protocol.sts.VendingKey;
import org.prepago.server.accounts.ImportClaims;
import org.prepago.server.audit.Change;
import org.prepago.server.audit.ChangeRecorder;
import org.prepago.server.audit.keys.SecurityModule;
import org.prepago.server.store.Code;
import org.prepago.server.store.Refusal;
import org.prepago.server.store.Transaction;

/** Takes in the utility's own supply groups and vending keys. Nothing gives a key out again. */
public final class SupplyGroups {
    private final ChangeRecorder recorder;
    private final SecurityModule module;

    /**
     * @param secret empty to have the server make one
     * @param checkValue what the secret's check value must be, to catch a digit that was mistyped
     */
    public record NewKey(
            Optional<VendingKey> secret, int revision, BaseDate baseDate, int expiry, Optional<String> checkValue) {}

    /** Whatever is empty stays as it is. */
    public record Settings(
            Optional<String> name,
            Optional<Integer> tariffIndex,
            Optional<EncryptionAlgorithm> algorithm,
            Optional<Integer> revision,
            boolean makeDefault,
            Optional<Boolean> retired) {
        public static Settings ofRevision(int revision) {
            return new Settings(
                    Optional.empty(),
                    Optional.empty(),
                    Optional.empty(),
                    Optional.of(revision),
                    false,
                    Optional.empty());
        }
    }

    public record Listed(SupplyGroup group, boolean isDefault, List<GroupKey> keys) {}

    public SupplyGroups(ChangeRecorder recorder, SecurityModule module) {
        this.recorder = recorder;
        this.module = module;
    }

    /** The first group becomes the default. */
    public CompletableFuture<Listed> add(
            String actor, int code, String name, int tariffIndex, EncryptionAlgorithm algorithm, NewKey key) {
        return recorder.write("supply-group-added", actor, change -> {
            Transaction tx = change.tx();
            tx.lockInstallation();
            ImportClaims.changeRules(tx);
            if (code == KeyRequest.Sts.DEFAULTS.supplyGroup())
                throw Refusal.invalid("supply group {0} stands for the server's own keys, so it cannot be added", code);
            List<SupplyGroup> others = SupplyGroup.all(tx);
            if (others.stream().anyMatch(other -> other.code() == code))
                throw new Refusal(Code.ALREADY_EXISTS, "supply group {0} exists already", SupplyGroup.digits(code));
            long last = others.stream().mapToLong(SupplyGroup::preference).min().orElse(1) - 1;
            store(change, code, key);
            storeChecked(change, new SupplyGroup(code, name, tariffIndex, algorithm, key.revision, last, false));
            return listed(tx, code);
        });
    }

    /**
     * @param current whether new meters and key changes get it from now on
     * @param replace whether it may take the place of a key with its revision
     */
    public CompletableFuture<Listed> addKey(String actor, int code, NewKey key, boolean current, boolean replace) {
        return recorder.write("vending-key-added", actor, change -> {
            Transaction tx = change.tx();
            tx.lockInstallation();
            ImportClaims.changeRules(tx);
            Listed before = listed(tx, code);
            if (!replace && before.keys.stream().anyMatch(other -> other.revision() == key.revision)) {
                throw new Refusal(
                        Code.ALREADY_EXISTS,
                        "supply group {0} has a key of revision {1} already; send {:replace} to put this one in its place",
                        SupplyGroup.digits(code),
                        key.revision);
            }
            store(change, code, key);
            if (current || key.revision == before.group.revision())
                storeChecked(change, changed(tx, before.group, Settings.ofRevision(key.revision)));
            return listed(tx, code);
        });
    }

    public CompletableFuture<Listed> change(String actor, int code, Settings settings) {
        return recorder.write("supply-group-changed", actor, change -> {
            Transaction tx = change.tx();
            tx.lockInstallation();
            ImportClaims.changeRules(tx);
            SupplyGroup before = listed(tx, code).group;
            SupplyGroup after = changed(tx, before, settings);
            if (settings.makeDefault && after.retired())
                throw Refusal.invalid("a retired supply group cannot be the default");
            if (!after.equals(before)) storeChecked(change, after);
            return listed(tx, code);
        });
    }

    private static SupplyGroup changed(Transaction tx, SupplyGroup group, Settings settings) {
        SupplyGroup first = SupplyGroup.all(tx).get(0);
        return new SupplyGroup(
                group.code(),
                settings.name.orElse(group.name()),
                settings.tariffIndex.orElse(group.tariffIndex()),
                settings.algorithm.orElse(group.algorithm()),
                settings.revision.orElse(group.revision()),
                settings.makeDefault && !first.equals(group) ? first.preference() + 1 : group.preference(),
                settings.retired.orElse(group.retired()));
    }

    private static void storeChecked(Change change, SupplyGroup group) {
        GroupKey key = group.currentKey(change.tx());
        if (!key.suits(group.algorithm()))
            throw Refusal.invalid(
                    "a vending key of 16 digits is for DKGA02, which suits only a group whose {:ea} is 07");
        if (!group.retired() && !key.numbersTokensAt(change.at())) {
            throw Refusal.invalid(
                    "a key with base date {0} and expiry number {1} cannot number tokens at {2}, so it cannot be"
                            + " a group's current key",
                    key.baseDate().year(), key.expiry(), change.at());
        }
        group.store(change);
    }

    private void store(Change change, int code, NewKey key) {
        long serial = VendingKeys.nextSerial(change.tx());
        byte[] sealed = key.secret
                .map(secret -> module.importVendingKey(serial, secret))
                .orElseGet(() -> module.newVendingKey(serial));
        String checkValue = module.checkValue(serial, sealed);
        if (key.checkValue.filter(given -> !given.equalsIgnoreCase(checkValue)).isPresent())
            throw Refusal.invalid("the vending key does not have that {:check_value}, so one of the two is mistyped");
        VendingKeys.store(change, serial, sealed);
        String dkga = key.secret.map(VendingKey::dkga).orElse("04");
        new GroupKey(
                        serial,
                        key.revision,
                        key.baseDate,
                        key.expiry,
                        dkga,
                        checkValue,
                        key.secret.isEmpty(),
                        change.at())
                .store(change, code);
    }

    public CompletableFuture<List<Listed>> list() {
        return recorder.read(SupplyGroups::all);
    }

    public CompletableFuture<Listed> get(int code) {
        return recorder.read(tx -> listed(tx, code));
    }

    private static List<Listed> all(Transaction tx) {
        Optional<SupplyGroup> usual = SupplyGroup.inUse(tx).stream().findFirst();
        return SupplyGroup.all(tx).stream()
                .map(group -> new Listed(group, usual.equals(Optional.of(group)), GroupKey.of(tx, group.code())))
                .toList();
    }

    private static Listed listed(Transaction tx, int code) {
        return all(tx).stream()
                .filter(each -> each.group.code() == code)
                .findFirst()
                .orElseThrow(() -> Refusal.notFound("supply group", SupplyGroup.digits(code)));
    }
}
