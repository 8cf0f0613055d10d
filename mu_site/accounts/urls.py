from django.contrib.auth.views import LogoutView
from django.urls import path

from mu_site.accounts import views

urlpatterns = [
    path("set-up/<slug:token>/", views.set_up, name="set-up"),
    path("sign-in/", views.sign_in, name="sign-in"),
    path("sign-out/", LogoutView.as_view(), name="sign-out"),
    path("account/", views.profile, name="profile"),
]
