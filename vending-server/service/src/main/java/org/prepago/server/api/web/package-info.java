/** The web console: what it is made of, and how it is mounted. Internal. */
@NullMarked
package org.prepago.server.api.web;

import org.jspecify.annotations.NullMarked;
