/** Internal. The web console: what it is made of, and how it is mounted. */
@NullMarked
package org.prepago.server.web;

import org.jspecify.annotations.NullMarked;
