package org.prepago.tools.rig.explore;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.prepago.tools.rig.suite.Feature;

/**
 * Draws one plan. It is made of episodes, such as a key change or a power cut, and any episode may break into another,
 * which is where rules meet. Each plan leaves some kinds of episode out, so that the rest come often enough to combine.
 */
final class Planner {
    private static final int DEEPEST = 2;

    final Dice dice;
    final Map<String, String> tokens = new LinkedHashMap<>();
    final Map<String, String> settings = new LinkedHashMap<>();

    private final Set<Feature> features;
    private final List<Runnable> episodes = new ArrayList<>();
    private final List<Move> moves = new ArrayList<>();
    private final List<TokenSource> entered = new ArrayList<>();
    private int depth;

    /** What the episodes of any scheme need from it. */
    interface Vendor {
        /** Good credit that has not been used. */
        TokenSource credit(TokenSource.Amount amount);

        /** What a plan begins with. */
        default void open() {}
    }

    private Planner(Dice dice, Set<Feature> features) {
        this.dice = dice;
        this.features = features;
    }

    /** @param tables the file of EA07 tables, or empty for the sample ones */
    static Plan draw(Dice dice, Set<Feature> features, String tables) {
        return new Planner(dice, features).draw(tables);
    }

    private Plan draw(String tables) {
        Feature scheme =
                dice.oneOf(Feature.SCHEMES.stream().filter(features::contains).toList());
        Vendor vendor =
                scheme == Feature.OPENPAYGO ? new OpenPaygoEpisodes(this) : new StsEpisodes(this, scheme, tables);
        SharedEpisodes shared = new SharedEpisodes(this, vendor);
        ExtraEpisodes.offer(this);
        if (dice.percent(70)) {
            shared.buy();
        }
        vendor.open();
        for (int end = moves.size() + dice.between(15, 70); moves.size() < end; ) {
            episode();
        }
        // Damage to the store or the key shows only when a token is next entered.
        add(Move.STATUS);
        dice.shuffled(entered).stream().limit(5).forEach(token -> enter(new TokenSource.Again(token)));
        shared.buy();
        return new Plan(tokens, settings, List.copyOf(moves));
    }

    boolean has(Feature feature) {
        return features.contains(feature);
    }

    /** Offers an episode that every plan has. */
    void always(int weight, Runnable episode) {
        for (int i = 0; i < weight; i++) {
            episodes.add(episode);
        }
    }

    /** Offers an episode that a plan may have often, seldom or never. */
    void sometimes(int weight, Runnable episode) {
        always(weight * dice.oneOf(0, 0, 1, 1, 1, 3), episode);
    }

    void sometimes(Feature needed, int weight, Runnable episode) {
        if (has(needed)) {
            sometimes(weight, episode);
        }
    }

    void maybeSet(Feature needed, int chance, String name, String... values) {
        if (has(needed) && dice.percent(chance)) {
            settings.put(name, dice.oneOf(values));
        }
    }

    /** Lets other episodes break in here. */
    void interrupt(int chance) {
        for (int count = 0; count < 3 && depth <= DEEPEST && dice.percent(chance); count++) {
            episode();
        }
    }

    private void episode() {
        depth++;
        dice.oneOf(episodes).run();
        depth--;
    }

    void add(Move move) {
        moves.add(move);
    }

    void send(String... choices) {
        add(new Move.Fixed(dice.oneOf(choices)));
    }

    void enter(TokenSource token) {
        String verb = has(Feature.REMOTE) && dice.percent(15) ? "push" : "key";
        add(new Move.Enter(has(Feature.KEYPAD) && dice.percent(8) ? "press" : verb, token));
        if (!(token instanceof TokenSource.Again)) {
            entered.add(token);
        }
    }

    void enterOneAgain() {
        if (!entered.isEmpty()) {
            enter(new TokenSource.Again(dice.recentOf(entered)));
        }
    }

    /** Waits until just before a moment, the moment itself, or just after it. */
    void waitAround(Move.Wait.Moment moment) {
        add(new Move.Wait(moment, dice.between(-1, 1) * tick()));
    }

    /** The least time that the device tells apart, or at times a second. */
    long tick() {
        return has(Feature.EXACT_TIME) && dice.percent(30) ? 1 : Move.Wait.SECOND;
    }
}
