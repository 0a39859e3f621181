package org.prepago.tools.rig.suite;

import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;

/** A rule of a meter's behaviour. Each sequence of the suite tests one, and docs/protocol/rules.md lists them. */
public enum Rule {
    TOKEN_FORM("An STS token is 20 digits that spell a number below 2^66, and anything else is invalid."),
    TOKEN_CHECK("A token is invalid if any bit of its CRC is wrong, as it is when mistyped or made under another key."),
    CREDIT_AMOUNT("A credit token adds exactly the amount that its exponent and mantissa stand for."),
    OTHER_UTILITY("Credit for water or gas is unsupported, and adds nothing."),
    OTHER_KINDS("A token that neither gives nor clears electricity credit never changes the credit."),
    UNSUPPORTED_KINDS("A sound token of a kind that the meter does not use is unsupported."),
    CLEAR_CREDIT("A clear-credit token for electricity, or for all registers, takes away the credit that remains."),
    OVERFLOW("Credit that would take the balance above the register's size is refused, and stays unused."),
    USED_ONCE("A token whose identifier is in the store is used, whatever its kind, amount and digits."),
    ANY_ORDER("Tokens are accepted in any order and at any time, and all 24 bits of an identifier count."),
    STORE_SIZE(
            "The store keeps the largest identifiers that were accepted, and once it is full a token below them all is old."),
    CHECK_ORDER(
            "A token with several faults gets the first of unsupported, used, old, key-expired, default-key, tamper and overflow."),
    KEY_EXPIRY("A token is refused if the top 8 bits of its identifier exceed the key's expiry number."),
    DEFAULT_KEY("A key of type 1 takes no credit, but takes every other token."),
    KEY_CHANGE(
            "The key changes when its last missing section is in, in any order, and the old key then stops working."),
    KEY_SECTIONS("A section replaces an earlier one of the same number, and no section outlasts its key change."),
    KEY_CHANGE_TIME_OUT("Typed sections are forgotten 10 minutes after the last of them."),
    KEY_CHANGE_KEEPS("A key change keeps the credit and, unless it is a rollover, the store of identifiers."),
    KEY_ATTRIBUTES(
            "A key change sets the expiry number, key type, revision, tariff index and supply group that it carries."),
    ROLLOVER("A key change with the rollover bit empties the store of identifiers, once it is complete."),
    REPEATED_SECTIONS("The sections of the last key change are used if they are entered again."),
    BAD_KEY_CHANGE("The section that would complete a key with impossible attributes is refused."),
    OPENPAYGO_FORM(
            "An OpenPAYGO token is invalid unless it has the meter's form, and matches a count under the meter's key."),
    OPENPAYGO_ADD("An add token adds its value in the meter's unit, once."),
    OPENPAYGO_WINDOW("A token may be at most 64 counts ahead of the meter's count, which then becomes the token's."),
    OPENPAYGO_LATE(
            "A skipped add is accepted while it is fewer than 16 counts behind, unless another type was accepted at a later count."),
    OPENPAYGO_SET("A set token replaces the credit that remains."),
    OPENPAYGO_DISABLE("A disable token makes energy free until the next set token."),
    OPENPAYGO_SYNC(
            "A counter sync up to 100 counts ahead, or fewer than 64 behind, sets the count and changes no credit."),
    REFUSAL_CHANGES_NOTHING(
            "A refused token leaves the credit, the key and its attributes, the store and a pending key change as they were."),
    NO_SIDE_EFFECTS(
            "An accepted token, the use of energy and the passing of time change nothing but what their own rules say."),
    NO_POWER("With the mains off, the meter takes no token and charges for no energy."),
    POWER_CUT(
            "A power cut loses nothing: credit, key, attributes, store, count, pending sections and limits all survive it."),
    TORN_WRITE("A token whose write is cut short by a power failure credits exactly once when it is entered again."),
    NEW_METER("After a reset the meter has no credit, and remembers nothing of the meter before."),
    CONSUMPTION("The credit falls by exactly the power times the time, however the time is divided."),
    CREDIT_ENDS("The supply is cut at the instant that the credit ends, and returns as soon as there is credit."),
    ENERGY_TOTALS("The energy accepted always equals what was consumed, remains and was cleared, less what is owed."),
    DEBT("Energy that is used with no credit is owed: the next credit repays it first, and clearing leaves it."),
    EMERGENCY_CREDIT("Emergency credit is offered at or below its threshold, and postpones the cut until it is spent."),
    FRIENDLY_HOURS("Friendly hours postpone a cut for lack of credit, but never reconnect a supply."),
    ALARMS("The alarm, the light and the buzzer follow the credit down through its two thresholds to zero."),
    LOCK_OUT(
            "The third wrong token locks the keypad for 2 minutes, and each further one doubles that, up to 512 minutes."),
    LOCK_OUT_COUNT(
            "Only an invalid token of the right length counts as wrong, and only an accepted one that is no test resets the count."),
    LOCK_OUT_HOLDS("A locked keypad looks at no token, and the lock and the count survive a power cut."),
    TEST_TOKEN(
            "A test token for any maker, or for the meter's own, is accepted any number of times, and does what its bits ask."),
    POWER_LIMIT(
            "A load above the power limit, which a token may set, opens the relay after the overload time, for 30 seconds."),
    OVERLOAD_WAIT("The fifth trip in a row, each less than 30 minutes after the last, opens the relay for 30 minutes."),
    TAMPER(
            "Tampering is recorded, and opens the relay or refuses credit as the settings say, until a clear-tamper token."),
    VOLTAGE("The relay is open while the voltage is outside its range."),
    CUT_REASONS(
            "The relay closes only when no reason to cut is left, and with cut_only_when_empty only the credit opens it."),
    PUSHED_TOKEN(
            "A pushed token is taken like a typed one, but ignores the lock-out, and its key change sections never time out."),
    REVOKED_TOKEN("A token that the server withdrew before it was entered is revoked."),
    KEYPAD_ENTRY(
            "A token's last digit or Enter submits it, Backspace corrects it, and an entry is dropped after 30 seconds."),
    ANSWER_SHOWN("The display shows each token's answer, and the meter keeps the last 50 tokens that it accepted."),
    EVENT_LOG("Each token, and each change of the mains, the relay, an alarm or the key, is logged once."),
    PHASE_SUM("Each phase has its own voltage, current and power, and the credit falls by their sum."),
    PHASE_LOSS(
            "A lost phase draws nothing, and the meter runs on any other, unless it is set to cut until all are back."),
    UNBALANCE("A phase that carries more than the unbalance limit beyond another trips the relay as an overload does."),
    REACTIVE_ENERGY("Reactive energy follows from the power factor, has a register of its own, and costs nothing."),
    STARTING_CURRENT("A current below the starting current is not measured."),
    NEUTRAL_TAMPER("A missing neutral is tampering once current flows, and that current is still charged for."),
    TERMINAL_COVER("An open terminal cover is tampering, even with the mains off, unless the meter is out of service."),
    EXPORT(
            "Generation offsets the load, and a surplus is charged as reverse flow, or only counted, as the meter is set."),
    NETTING("Netted export adds its energy to the credit, up to the register's size."),
    VOLTAGE_DELAY(
            "The voltage must stay outside its range for the whole delay to cut, and inside for as long to reconnect."),
    VOLTAGE_HYSTERESIS("A bad voltage counts as good again only once it is inside the range by the hysteresis."),
    BROWN_OUT("Below its working voltage, the meter is as it is with the mains off."),
    RELAY_COUNT("Each opening and each closing of the relay is counted once."),
    CLOCK_BATTERY("A power cut with a dead battery loses the time, until the clock is set."),
    TIME_LOST(
            "With the time lost, the default rate applies, and friendly hours that have begun run out but no others begin."),
    CURRENCY_TOKEN(
            "A meter that holds money takes each currency token for electricity once, with its sign, and no token of kWh."),
    ENERGY_PRICE(
            "Money falls by the energy times the price of its rate, and no fraction of a unit is lost or rounded up."),
    STANDING_CHARGE("A day's standing charge is taken at each midnight, with the mains on or off."),
    IMAGE_TRANSFER("An image's blocks are taken in order, may be repeated, and survive a power cut."),
    IMAGE_CHECK("An image that is unsigned, untrusted, damaged or not newer is refused, and changes nothing."),
    UPDATE_KEEPS(
            "An update keeps the credit, the key and the store, and an image that fails to start is rolled back with its settings.");

    private final String sentence;

    Rule(String sentence) {
        this.sentence = sentence;
    }

    /** As the {@code rule} column has it, such as {@code used-once}. */
    public String id() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    public String sentence() {
        return sentence;
    }

    /** Empty for an id that is not in this catalogue, as a user's own file may have. */
    public static Optional<Rule> withId(String id) {
        return Stream.of(values())
                .filter(rule -> rule.id().equalsIgnoreCase(id))
                .findFirst();
    }
}
