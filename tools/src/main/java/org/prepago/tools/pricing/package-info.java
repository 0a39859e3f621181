/** The commands that price and inspect tariffs. Internal. */
@NullMarked
package org.prepago.tools.pricing;

import org.jspecify.annotations.NullMarked;
