// One use of each kind that the check for Safari has to catch.
requestIdleCallback(() => URL.canParse(''));
document.createElement('div').checkVisibility();
document.createElement('canvas').getContext('2d')!.filter = 'none';
