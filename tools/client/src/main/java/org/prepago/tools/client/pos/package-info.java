/** A point-of-sale terminal that completes its sale through any crash or lost message. Internal. */
@NullMarked
package org.prepago.tools.client.pos;

import org.jspecify.annotations.NullMarked;
