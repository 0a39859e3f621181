/** Internal. The commands that price and inspect tariffs. */
@NullMarked
package org.prepago.tools.pricing;

import org.jspecify.annotations.NullMarked;
