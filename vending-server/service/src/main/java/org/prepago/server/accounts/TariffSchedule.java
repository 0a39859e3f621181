package org.prepago.server.accounts;

import java.time.YearMonth;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Currency;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.prepago.pricing.tariff.PrepaidPolicy;
import org.prepago.server.store.Transaction;

/** An account's tariff in each month, from one read of its history. It lasts for one transaction. */
public final class TariffSchedule {
    private final Transaction tx;
    private final TariffsInForce tariffs;
    private final Account account;
    private final List<AccountTariff> history;
    private final Map<String, StoredTariff> texts = new HashMap<>();

    private TariffSchedule(Transaction tx, TariffsInForce tariffs, Account account, List<AccountTariff> history) {
        this.tx = tx;
        this.tariffs = tariffs;
        this.account = account;
        this.history = history;
    }

    public static TariffSchedule of(Transaction tx, TariffsInForce tariffs, Account account) {
        return new TariffSchedule(tx, tariffs, account, AccountTariff.history(tx, account));
    }

    /** As it would be after one more change. */
    public TariffSchedule with(AccountTariff next) {
        return new TariffSchedule(
                tx,
                tariffs,
                account,
                Stream.concat(Stream.of(next), history.stream()).toList());
    }

    /** As it would be with this text in force. */
    public TariffSchedule withText(StoredTariff text) {
        TariffSchedule changed = new TariffSchedule(tx, tariffs, account, history);
        changed.texts.put(text.tariff().id(), text);
        return changed;
    }

    public Account account() {
        return account;
    }

    /** The last that was set comes first, and the one that the account was opened on comes last. */
    public List<AccountTariff> history() {
        List<AccountTariff> all = new ArrayList<>(history);
        if (all.stream().allMatch(choice -> choice.from().isPresent()))
            all.add(new AccountTariff(Optional.empty(), account.firstTariff(), Map.of(), Optional.empty()));
        return all;
    }

    public AccountTariff choice(YearMonth month) {
        return AccountTariff.of(history, account, month);
    }

    /** The text in force, with the account's own inputs. */
    public StoredTariff of(YearMonth month) {
        AccountTariff choice = choice(month);
        return tariffs.withInputs(text(choice.tariff()), choice.inputs());
    }

    public ZoneId zone() {
        return text(account.firstTariff()).tariff().zone();
    }

    public Currency currency() {
        return text(account.firstTariff()).tariff().currency();
    }

    /** Whether any tariff that the account was ever put on has such a policy. */
    public boolean ever(Predicate<PrepaidPolicy> policy) {
        return history().stream()
                .anyMatch(choice ->
                        text(choice.tariff()).tariff().prepaid().filter(policy).isPresent());
    }

    /** The text in force of any tariff, without inputs. */
    public StoredTariff text(String id) {
        return texts.computeIfAbsent(id, first -> tariffs.get(tx, id));
    }
}
