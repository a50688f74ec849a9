"""The routing kernel: simulated annealing by ruin and recreate, in plain Python that Numba compiles when it is there.

Its data are in `network`, `state` and `workspace`. `segments` and `pricing` say what a route costs. `anneal` is the
main loop, and calls the rest.

- A route is a ring of visits with a header: its station, day, type and van. A van's day is a chain of routes.
- A village has a visit for each day. A move either keeps its days, or removes all its visits and chooses anew. Now and
  then a move imposes more visits than a village needs, since an insertion cannot see the truck that they save.
- Each visit keeps the load and time segments before and after it, so an insertion is priced in O(1). Window penalties
  do not concatenate, so `schedule` adds them up visit by visit.
- The kinds of excess are named in `network` and priced in `SearchData`. One that a vehicle's day can have also goes
  into `pricing`.

The kernel allocates nothing, which lets it run without reference counting and with bare pointers. It therefore checks
no index when compiled; tests run it interpreted, on lists that also refuse negative ones. It uses Numba's internals, so
the installer has a ceiling on Numba's version, and any failure to compile leads to slow mode.

Machine code is kept in `rural-logistics` under the first writable of NUMBA_CACHE_DIR, LOCALAPPDATA, XDG_CACHE_HOME and
~/.cache, in a folder named by a hash of this folder's source. Deleting or damaging it only causes another compile.
"""
