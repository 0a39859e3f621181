/** Internal: a deterministic simulation of the whole system under faults, and the checks of its invariants. */
@NullMarked
package org.prepago.tools.simulation;

import org.jspecify.annotations.NullMarked;
