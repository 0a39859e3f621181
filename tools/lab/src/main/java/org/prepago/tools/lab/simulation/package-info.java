/** A deterministic simulation of the whole system under faults, and the checks of its invariants. Internal. */
@NullMarked
package org.prepago.tools.lab.simulation;

import org.jspecify.annotations.NullMarked;
