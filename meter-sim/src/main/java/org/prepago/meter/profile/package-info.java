/** Internal. The JSON that gives a meter its number, keys, link and settings. */
@NullMarked
package org.prepago.meter.profile;

import org.jspecify.annotations.NullMarked;
