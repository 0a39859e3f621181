/** Internal. The fleet command: its server, its console and its reconciliation. */
@NullMarked
package org.prepago.tools.meter.fleet;

import org.jspecify.annotations.NullMarked;
