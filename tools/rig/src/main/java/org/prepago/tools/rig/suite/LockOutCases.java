package org.prepago.tools.rig.suite;

import static org.prepago.tools.rig.suite.Vendor.GOOD;

/** The keypad's defence against guessing. */
record LockOutCases(Vendor vendor) {
    void write() {
        doubling();
        instant();
        counting();
        holding();
        pushing();
    }

    private Sequence wrong(Sequence meter, int times) {
        for (int i = 0; i < times; i++) {
            meter.answers(vendor.wrong(), "invalid", "a keypad that locks too soon, or for too long");
        }
        return meter;
    }

    private void doubling() {
        Sequence meter = vendor.begin(Rule.LOCK_OUT, "");
        String token = vendor.credit(10);
        wrong(meter, 2);
        for (int minutes : new int[] {2, 4, 8, 16, 32, 64, 128, 256, 512, 512, 512}) {
            wrong(meter, 1)
                    .after("advance " + (minutes * 60 - 1) + "s")
                    .answers(token, "locked", "a lock that is shorter than " + minutes + " minutes")
                    .after("advance 2s");
        }
        meter.adds(token, 10, "a lock that goes on doubling, or a token that is used up while locked");
        wrong(meter, 3).after("advance 121s").adds(vendor.credit(10), 10, "a length of lock that is not reset");
    }

    private void instant() {
        Sequence meter = vendor.begin(Rule.LOCK_OUT, "instant");
        String token = vendor.credit(10);
        wrong(meter, 2).shows("locked_seconds=0", "a lock after two wrong tokens");
        wrong(meter, 1)
                .shows("locked_seconds=120", "a first lock that is not 2 minutes")
                .after("advance 119999ms")
                .answers(token, "locked", "a lock that ends early")
                .after("advance 1ms")
                .adds(token, 10, "a lock that ends late");
    }

    private void counting() {
        Sequence meter = vendor.begin(Rule.LOCK_OUT_COUNT, "reset").needing(Feature.LOCK_OUT);
        for (int round = 0; round < 3; round++) {
            wrong(meter, 2).adds(vendor.credit(10), 10, "a count that an accepted token does not reset");
        }

        meter = vendor.begin(Rule.LOCK_OUT_COUNT, "refusals", "register_kwh=50");
        String used = vendor.credit(10);
        wrong(meter.adds(used, 10, GOOD), 2)
                .answers(used, "used", "a replay that is accepted")
                .answers(vendor.credit(500), "overflow", "a used token that counts as wrong")
                .answers("1234", "invalid", "an overflow that counts as wrong")
                .after("power off")
                .answers(vendor.wrong(), "no-power", "a token that is decoded with the mains off")
                .after("power on", "advance 2d")
                .answers(vendor.wrong(), "invalid", "a short token, or one with the mains off, that counts as wrong")
                .answers(vendor.credit(10), "locked", "a count that is reset by a refusal, a power cut or time");
    }

    private void holding() {
        Sequence meter = vendor.beginWith(100, Rule.LOCK_OUT_HOLDS, "");
        String token = vendor.credit(10);
        wrong(meter, 3)
                .after("advance 60s")
                .answers(vendor.wrong(), "locked", "a locked keypad that tells wrong tokens from good ones")
                .after("power off")
                .answers(token, "no-power", "a lock that is checked before the mains")
                .after("power on", "advance 59s")
                .answers(token, "locked", "a lock that is kept only in RAM")
                .after("advance 2s");
        wrong(meter, 1)
                .after("advance 239s")
                .answers(token, "locked", "a count that is kept only in RAM")
                .after("power off", "advance 2s", "power on")
                .adds(token, 10, "tries that count while locked, or a lock that stands still with the mains off")
                .afterPowerCut();
        wrong(meter, 2).adds(vendor.credit(10), 10, "a count that comes back from flash after it was reset");

        wrong(vendor.beginWith(100, Rule.LOCK_OUT_HOLDS, "supply"), 3)
                .afterDrawing(6000, "1m")
                .answers(vendor.credit(10), "locked", "a lock that cuts the supply, or stops the metering");
    }

    private void pushing() {
        Sequence meter = vendor.begin(Rule.PUSHED_TOKEN, "lock-out");
        wrong(meter, 2)
                .sends("push " + vendor.wrong(), "invalid", "a pushed token that is not checked")
                .pushes(vendor.credit(10), 10, GOOD)
                .answers(vendor.wrong(), "invalid", "a wrong pushed token that counts")
                .pushes(vendor.credit(10), 10, "a lock that holds for pushed tokens")
                .answers(vendor.credit(10), "locked", "a pushed token that resets the count or the lock");
    }
}
