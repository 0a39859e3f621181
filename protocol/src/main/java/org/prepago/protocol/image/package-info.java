/** Makes, signs and verifies the images with which a meter's firmware is updated. Internal. */
@NullMarked
package org.prepago.protocol.image;

import org.jspecify.annotations.NullMarked;
