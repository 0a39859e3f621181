/** Internal. Devices under test, and the line protocol. */
@NullMarked
package org.prepago.tools.vectors.device;

import org.jspecify.annotations.NullMarked;
