package org.prepago.tools.rig.suite;

import static org.prepago.tools.rig.suite.Vendor.GOOD;

import java.util.List;
import org.prepago.protocol.sts.BaseDate;

/** What a server can do to an STS meter's tokens: push a key change, and withdraw a sale. */
record StsRemoteCases(StsVendor vendor) {
    void write() {
        pushedSections();
        revoking();
        revokingInAFullStore();
    }

    private void pushedSections() {
        Sequence meter = vendor.begin(Rule.PUSHED_TOKEN, "key-change").needing(Feature.KEY_CHANGE);
        vendor.changeTo(vendor.next())
                .forEach(section -> meter.pushes(section, 0, GOOD).after("power off", "advance 2d", "power on"));
        meter.adds(vendor.credit(10), 10, "pushed sections that time out");
    }

    private static String revoke(int tid) {
        return "remote revoke " + tid;
    }

    private void revoking() {
        Sequence meter = vendor.begin(Rule.REVOKED_TOKEN, "");
        int used = vendor.tid();
        int tid = vendor.tid();
        meter.adds(vendor.credit(used, 10), 10, GOOD)
                .sends(revoke(used), "used", "a token that is reported as withdrawn though it was taken")
                .answers(vendor.credit(used, 10), "used", "a late withdrawal that changes the answer")
                .sends(revoke(tid + 1) + " 1993", "invalid", "a base date that is ignored");
        for (int each : List.of(tid, tid, 0, BaseDate.MAX_TID)) {
            meter.sends(revoke(each), "revoked", "a withdrawal that fails, or cannot be repeated");
        }
        meter.afterPowerCut()
                .answers(vendor.credit(tid, 10), "revoked", "a withdrawal that is kept only in RAM")
                .adds(vendor.credit(tid + 1, 10), 10, "a withdrawal that hits another token")
                .takesSections(vendor.changeTo(vendor.next()), GOOD)
                .answers(vendor.credit(tid, 10), "revoked", "a withdrawal that is lost in a key change")
                .takesSections(vendor.changeTo(vendor.rolledOver()), GOOD)
                .adds(vendor.credit(tid, 10), 10, "a withdrawal that outlasts a rollover")
                .answers(vendor.credit(tid, 10), "used", "a withdrawal that outlasts a rollover");
    }

    private void revokingInAFullStore() {
        Sequence meter = vendor.begin(Rule.REVOKED_TOKEN, "full-store", "tid_store=50");
        int first = vendor.tid();
        meter.adds(vendor.credit(first, 10), 10, GOOD);
        for (int i = 0; i < 50; i++) {
            meter.after(revoke(vendor.tid()));
        }
        meter.sends(revoke(first), "used", "a forgotten token that is reported as withdrawn")
                .answers(vendor.credit(first, 10), "old", "withdrawals that take no place in the store");
    }
}
