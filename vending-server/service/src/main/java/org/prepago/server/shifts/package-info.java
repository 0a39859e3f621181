/** Internal. Cashiers, their shifts and their cash reports. */
@NullMarked
package org.prepago.server.shifts;

import org.jspecify.annotations.NullMarked;
