#include "base/steps.h"

unsigned steps_topics;
