package org.prepago.meter.device;

import org.prepago.meter.firmware.Input;
import org.prepago.meter.firmware.State;
import org.prepago.meter.loads.Premises;

/**
 * Something other than the passing of time that has happened to a meter.
 *
 * @param result the meter's answer, or empty if the input calls for none
 * @param premises what lies behind the meter from then on
 */
public record Change(Input input, String result, State before, State after, Premises premises) {}
