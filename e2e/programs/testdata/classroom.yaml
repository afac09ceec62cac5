# A program that no code knows of. It mixes features that the shipped five use apart.
currency: eur
programs:
  - key: classroom
    name: {en: Classroom, fr: Classe}
    roles:
      - {key: owner, name: {en: Head teacher, fr: Direction}, pool: teachers}
      - {key: teacher, name: {en: Teacher, fr: Enseignant}, pool: teachers, manager: true}
      - {key: student, name: {en: Student, fr: Élève}, pool: students, supervised: true}
    pools:
      - {key: students, name: {en: students, fr: élèves}, singular: {en: student, fr: élève}}
      - {key: teachers, name: {en: teachers, fr: enseignants}, singular: {en: teacher, fr: enseignant}}
    meters:
      - {key: quizzes, name: {en: Quizzes, fr: Quiz}}
    services:
      - {key: library, name: {en: Library, fr: Bibliothèque}, roles: [owner, teacher, student], default: true}
      - {key: tutor, name: {en: Tutoring, fr: Tutorat}, roles: [student]}
    plans:
      - key: lesson
        name: {en: Lesson, fr: Leçon}
        prices: {month: 1000}
        seats: {teachers: 2, students: 1}
        add_ons:
          - {role: student, prices: {month: 250}}
        per_member: {pool: teachers, included: 1, prices: {month: 400}}
        limits: {quizzes: 3}
        slots: {tutor: 1}
    invitations: {hold_seat: true, links: true}
    features:
      hide_members: true
      monitoring: {attention_score: 80, alert_days: 7}
    wording:
      seats.action.buy_seat:
        en: Add a Desk ({{.Price}})
        fr: Ajouter un pupitre ({{.Price}})
      safety.attention_needed: {en: See your teacher, fr: Va voir ton enseignant}
      mail.invitation.subject: '{{.Person}} saved you a desk in {{.Group}}'
