"""The method of Lu and others: K-means, then an improved NSGA-II. See docs/method.md.

The paper leaves much open. These are the choices made here:

- The elbow is the K at which log SSE lies farthest below the line between the curve's ends. On SSE itself the first
  splits dwarf the rest. A K that the planner sets is not exceeded, unless capacity or reach demands it.
- Required stations take their nearest clusters. Then the largest cluster takes the free candidate with the least total
  distance.
- Where capacity or reach is broken, the villages that lose least by it move to the nearest open station with room, or
  else open another.
- The paper states one objective. The two here are operating cost (rents and vehicles), and service loss (window
  penalties and the simulated cost of overflows).
- Villages are inserted by their bearing from the station, from a random one on. Windows are soft, so a village goes
  where it breaks them least, and then where it adds least.
- The chromosome is an order of all villages, a station for each, and the trucks' stops. Each station's order is cut
  into the cheapest routes.
- Parents come from a tournament of two, and are crossed by order crossover. A mutation swaps, moves or reverses
  villages, or gives some freight new trucks.
- In elite retention, no front takes more than 60 % of the places left, copies come last, and early on no set of
  stations may fill the population.
- All plans meet the same 500 simulated days. The cheapest and up to 40 others of the last front are then judged on
  10,000.
"""
