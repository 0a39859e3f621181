/** Lets meters sign in with certificates: issues them, renews them over the link, and revokes them. */
@NullMarked
package org.prepago.server.link.certificates;

import org.jspecify.annotations.NullMarked;
