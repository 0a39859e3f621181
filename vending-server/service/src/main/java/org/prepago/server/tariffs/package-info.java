/** Internal. The tariffs in force, and the texts that past months were billed under. */
@NullMarked
package org.prepago.server.tariffs;

import org.jspecify.annotations.NullMarked;
