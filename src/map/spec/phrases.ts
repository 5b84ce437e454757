const phrase = (english: string, meaning: string) => ({ english, meaning });

/** Every fixed phrase of a figure and of the map's tooltips, in English. A name in braces is filled in. */
export const PHRASES = {
  legend: phrase('Legend', 'Opens a folded legend.'),
  net: phrase('{value}, net', 'The heading of net flows. `"{value}"` leaves the name alone.'),
  bothWays: phrase('{value}, both ways', 'The same for summed directions.'),
  colors: phrase('{column}', 'The heading of the categories.'),
  other: phrase('Other', 'The categories that share a grey.'),
  blank: phrase('(blank)', 'The category of empty cells.'),
  more: phrase('and {count} more', 'After a long list, or a cluster’s name.'),
  total: phrase('Total at a place', 'The heading of the circles.'),
  grossTotal: phrase('In plus out at a place', 'The same beside net flows. Without it, your `total` serves.'),
  totalOfChanges: phrase('Rises and falls at a place', 'The same under a comparison.'),
  density: phrase('Summed where flows overlap', 'Beneath the shades of a density.'),
  densityOfChanges: phrase('Rises and falls, summed where flows overlap', 'The same under a comparison.'),
  balance: phrase('Balance', 'The heading of the circles’ colours.'),
  balanceOfChanges: phrase('Balance of the change', 'The same under a comparison.'),
  moreOutgoing: phrase('More outgoing', 'One end of those colours.'),
  moreIncoming: phrase('More incoming', 'Their other end.'),
  comparison: phrase('Change from {from} to {to}', 'The two times of a comparison.'),
  shown: phrase(
    'The {flows} largest of {totalFlows} flows: {share} of the total',
    'Beneath the legend, if `look.maxFlows` hides some.',
  ),
  alsoHighlighted: phrase('Also {count} highlighted', 'Follows that, for the chosen place’s smaller flows.'),
  toAndFrom: phrase('To and from {places}', 'The caption of `filter.places`.'),
  addedUp: phrase('{time}, added up', 'The caption of several years or months.'),
  highlighted: phrase('Highlighted: {place}', 'The caption of the chosen place.'),
  noFlowsHere: phrase('{place} has no flows here', 'The same if it has none.'),
  noFlowsThen: phrase('{place} has no flows at this time', 'The same under a time.'),
  noFlows: phrase('No flows are left to show', 'The caption of an empty map.'),
  clustered: phrase('Nearby places are merged', 'The caption of `look.cluster`.'),
  baseMap: phrase('Base map: {credit}', 'The credit for the land.'),
  places: phrase('Places: {credit}', 'The credit for built-in towns or airports.'),
  outgoing: phrase('Outgoing: {amount}', 'In a place’s tooltip.'),
  incoming: phrase('Incoming: {amount}', 'In a place’s tooltip.'),
};

export type Phrase = keyof typeof PHRASES;
