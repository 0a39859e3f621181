/** A whole simulated meter, with its link, for any thread to drive. Internal. */
@NullMarked
package org.prepago.meter;

import org.jspecify.annotations.NullMarked;
