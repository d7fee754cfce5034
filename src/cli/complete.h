#ifndef CINQ_CLI_COMPLETE_H
#define CINQ_CLI_COMPLETE_H

// Makes Tab complete functions, library paths, options, keywords, the user's names, and inside a
// string the names of files.
void completion_install(void);

#endif
