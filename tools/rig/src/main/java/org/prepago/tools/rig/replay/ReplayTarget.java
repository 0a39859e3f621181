package org.prepago.tools.rig.replay;

import java.util.Optional;
import java.util.function.Function;
import org.prepago.pricing.tariff.Tariff;
import org.prepago.protocol.sts.StaTables;
import org.prepago.tools.rig.device.MeterSetup;
import org.prepago.tools.rig.device.Rig;

/**
 * What cases are checked against.
 *
 * @param tables for EA07
 * @param rig where sequences run
 * @param outside whether that is a device under test, and not the built-in firmware
 * @param meter for sequences that don't set up their own
 * @param selection the cases that are wanted, and what the device supports
 */
public record ReplayTarget(
        Function<String, Tariff> tariffs,
        StaTables tables,
        Rig rig,
        boolean outside,
        Optional<MeterSetup> meter,
        Selection selection) {}
