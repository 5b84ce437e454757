import { animationGroups } from './animation.mjs';
import { changeGroups } from './changes.mjs';
import { commandGroups } from './command.mjs';
import { crowdGroups } from './crowd.mjs';
import { interactionGroups } from './interaction.mjs';
import { layoutGroups } from './layouts.mjs';
import { pictureGroups } from './pictures.mjs';
import { readingGroups } from './reading.mjs';
import { scaleGroups } from './scale.mjs';

/** The groups of rows, by name. Each takes a Session and the run's setting, and yields rows. */
export const GROUPS = {
  ...animationGroups,
  ...pictureGroups,
  ...interactionGroups,
  ...changeGroups,
  ...scaleGroups,
  ...crowdGroups,
  ...readingGroups,
  ...commandGroups,
  ...layoutGroups,
};
