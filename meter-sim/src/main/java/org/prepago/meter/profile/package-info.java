/** The JSON that gives a meter its number, keys, link and settings. Internal. */
@NullMarked
package org.prepago.meter.profile;

import org.jspecify.annotations.NullMarked;
