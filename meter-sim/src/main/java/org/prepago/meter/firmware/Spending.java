package org.prepago.meter.firmware;

/** Counts energy in both directions, and moves the credit by what it costs or earns. */
final class Spending {
    private static final long NEVER = Long.MAX_VALUE;

    private Spending() {}

    /** Counts until {@code end}, or until the credit falls to a threshold if that is sooner, and gives the time reached. */
    static long until(Draft meter, long end) {
        Flow flow = meter.flow();
        long millis = end - meter.now;
        Totals before = meter.totals;
        Totals.Count consumed = before.consumed().after(flow.charged(), millis);
        if (flow.charged() > 0) {
            long margin = meter.is(Latch.UNLOCKED) ? NEVER : marginToThreshold(meter);
            if (costOf(meter, consumed) >= margin) {
                long microjoules =
                        energyCosting(meter, margin) * 1000 - before.consumed().fraction();
                millis = (microjoules + flow.charged() - 1) / flow.charged();
                consumed = stoppedAtFloor(meter, before.consumed().after(flow.charged(), millis));
            }
            charge(meter, consumed);
        }
        Totals.Count exported = before.exported().after(flow.exported(), millis);
        if (flow.exported() > 0 && meter.settings.export == Export.NETTED) {
            net(meter, exported.whole() - before.exported().whole());
        }
        boolean backwards = flow.backwards() || meter.conditions.has(Tamper.REVERSE);
        meter.totals = new Totals(
                consumed,
                before.reversed()
                        + (backwards ? consumed.whole() - before.consumed().whole() : 0),
                exported,
                before.reactive().after(flow.millivars(), millis));
        return meter.now + millis;
    }

    /** Takes a day's charge if a new day has begun. However the clock is set, that costs one day at most. */
    static void takeStandingCharge(Draft meter) {
        Prices prices = meter.settings.prices;
        if (prices == null) {
            return;
        }
        long today = meter.today();
        if (today > meter.charges.day()) {
            long charge =
                    prices.dailyWhileEmpty() ? prices.daily() : Math.min(prices.daily(), meter.credit.remaining());
            meter.credit = meter.credit.spend(charge);
            meter.charges = meter.charges.on(today, charge);
        } else if (today < meter.charges.day() - 1) {
            // A clock that is put back over one midnight must not pay for it twice. One put further back was wrong.
            meter.charges = meter.charges.on(today, 0);
        }
    }

    /** The relay opens within the last millisecond, at the instant that the credit ends. */
    private static Totals.Count stoppedAtFloor(Draft meter, Totals.Count consumed) {
        long aboveFloor = meter.credit.balance() - meter.floor();
        boolean cutsAtOnce = !meter.conditions.relayStuck() && !meter.isFriendlyHour();
        return aboveFloor > 0 && cutsAtOnce && costOf(meter, consumed) >= aboveFloor
                ? new Totals.Count(meter.totals.consumed().whole() + energyCosting(meter, aboveFloor), 0)
                : consumed;
    }

    private static void charge(Draft meter, Totals.Count consumed) {
        long cost = costOf(meter, consumed);
        meter.credit = (meter.is(Latch.UNLOCKED) ? meter.credit.plus(cost) : meter.credit).spend(cost);
        Prices prices = meter.settings.prices;
        if (prices != null) {
            Charges charges = meter.charges;
            long energy = consumed.whole() - meter.totals.consumed().whole();
            meter.charges = charges.carrying(
                    Prices.carry(energy, prices.at(meter.rate()), charges.useCarried()), charges.exportCarried());
        }
    }

    private static void net(Draft meter, long energy) {
        long earned = energy;
        Prices prices = meter.settings.prices;
        if (prices != null) {
            Charges charges = meter.charges;
            long price = prices.exportAt(meter.rate());
            earned = Prices.cost(energy, price, charges.exportCarried());
            meter.charges =
                    charges.carrying(charges.useCarried(), Prices.carry(energy, price, charges.exportCarried()));
        }
        boolean wasEmpty = meter.credit.balance() <= 0;
        meter.credit = meter.credit.earn(Math.min(earned, meter.room()));
        if (wasEmpty && meter.credit.balance() > 0) {
            meter.set(Latch.EMERGENCY, false);
        }
    }

    private static long costOf(Draft meter, Totals.Count consumed) {
        long energy = consumed.whole() - meter.totals.consumed().whole();
        Prices prices = meter.settings.prices;
        return prices == null ? energy : Prices.cost(energy, prices.at(meter.rate()), meter.charges.useCarried());
    }

    private static long energyCosting(Draft meter, long amount) {
        Prices prices = meter.settings.prices;
        return prices == null
                ? amount
                : Prices.energyCosting(amount, prices.at(meter.rate()), meter.charges.useCarried());
    }

    private static long marginToThreshold(Draft meter) {
        Limits limits = meter.limitsInForce();
        long balance = meter.credit.balance();
        return Math.min(
                Math.min(margin(balance, limits.low()), margin(balance, limits.veryLow())),
                Math.min(margin(balance, 0), margin(balance, meter.floor())));
    }

    private static long margin(long balance, long threshold) {
        return balance > threshold ? balance - threshold : NEVER;
    }
}
