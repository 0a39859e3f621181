/** The fleet command: its server, its console and its reconciliation. Internal. */
@NullMarked
package org.prepago.tools.meter.fleet;

import org.jspecify.annotations.NullMarked;
