/** Wires the server's objects together, and opens, backs up, restores and moves its data. Internal. */
@NullMarked
package org.prepago.server.installation;

import org.jspecify.annotations.NullMarked;
