/** The commands that price and inspect tariffs. Internal. */
@NullMarked
package org.prepago.tools.cli.pricing;

import org.jspecify.annotations.NullMarked;
