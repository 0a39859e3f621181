/** The link between meter and server: topics, message authentication and ordering. */
@NullMarked
package org.prepago.protocol.link;

import org.jspecify.annotations.NullMarked;
