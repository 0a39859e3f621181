/** Internal. Wires a server together, and owns its data folder. */
@NullMarked
package org.prepago.server;

import org.jspecify.annotations.NullMarked;
